"""The guideline's checks written out, in N and mm. Its t_p, l_s and R_eH are t, l and f_y."""
