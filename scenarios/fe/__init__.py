"""FE models, in four stages.

readers       a solver's files become an FeModel
panels        its plating is divided into panels
stresses      each panel's design stresses are picked
extraction    they become a panel table, with an account of what was left out
"""
