"""The findings as they stand in verify.json, verify.csv and curve.csv."""

from typing import Any

import pandas as pd

from scenarios.study import Study
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.verification import remarks
from stiffopt.studies.provenance import provenance
from stiffopt.studies.verification.findings import Finding, Run, Trial


def verification_summary(
    study: Study, findings: list[Finding], program: str | None
) -> dict[str, Any]:
    analysis = study.settings.verify.analysis
    results = [record(finding, analysis) | _details(finding, analysis) for finding in findings]
    return provenance(study, "verify") | {
        "analysis": analysis,
        "solver": program,
        "required_factor": max(finding.required for finding in findings),
        **(results[0] if len(results) == 1 else {}),
        "panels_not_in_order": sum(not finding.in_order for finding in findings),
        "results": results,
        "notices": remarks.notices(findings, study.settings),
        "departures": remarks.departures(study.settings),
    }


def write_verification(
    folder: ResultFolder, findings: list[Finding], summary: dict[str, Any], images: dict[str, bytes]
) -> None:
    folder.write_json("verify.json", summary)
    folder.write_csv("verify.csv", pd.DataFrame(record(f, summary["analysis"]) for f in findings))
    for name, image in images.items():
        folder.write_bytes(name, image)
    for finding in findings:
        folder.retire(finding.job.folder)
        if len(curves := _curves(finding)):
            folder.write_csv(f"{finding.job.folder}/curve.csv", curves)


def record(finding: Finding, analysis: str) -> dict[str, Any]:
    """One row: no value is a list."""
    job, run = finding.job, finding.governing
    return {
        "panel": job.panel,
        "load_case": job.load_case,
        "layout": job.layout,
        "layout_origin": job.origin,
        "verdict": finding.verdict,
        **_result(run, analysis),
        **_buckling(finding, analysis),
        "factor_error": finding.error if run.trials else None,
        "assured_factor": finding.assured,
        "converged": finding.converged,
        "tolerance": job.tolerance,
        "reason": finding.reason,
        "mesh_factors": "; ".join(map(_in_short, run.trials)),
        "code_factor": job.code.factor,
        "code_utilisation": job.code.utilisation,
        "code_passes": job.code.passes,
        "required_factor": finding.required,
        "governing_run": run.name,
        "folder": job.folder,
    }


def _buckling(finding: Finding, analysis: str) -> dict[str, float | None]:
    factor = finding.buckling.outcome.factor if finding.buckling else None
    return {"eigenvalue": factor} if analysis == "semi-analytical" else {}


def _details(finding: Finding, analysis: str) -> dict[str, Any]:
    """The model as it was solved, in the stiffeners' axes, and every run of it."""
    specimen, held = finding.job.specimen, 0.0 if analysis == "eigenvalue" else finding.job.pressure
    return {
        "model": {
            "length_mm": specimen.model_length,
            "width_mm": specimen.width,
            "thickness_mm": specimen.thickness,
            "ends": specimen.ends if specimen.stiffeners else None,
            "sigma_x_mpa": list(specimen.load.sigma_x),
            "sigma_y_mpa": list(specimen.load.sigma_y),
            "tau_mpa": specimen.load.tau,
        },
        "runs": [
            {
                "name": run.name,
                "pressure_mpa": run.variant.pressure if run.variant else held,
                **_result(run, analysis),
                "factor_error": run.error if run.trials else None,
                "meshes": [_trial(trial) for trial in run.trials],
            }
            for run in finding.runs
        ],
    }


def _trial(trial: Trial) -> dict[str, Any]:
    return {
        "mesh_divisions": trial.mesh.divisions,
        "shells": len(trial.mesh.shells),
        "factor": trial.outcome.factor,
        "status": trial.outcome.status,
        "message": trial.outcome.message,
    }


def _in_short(trial: Trial) -> str:
    status, factor = trial.outcome.status, trial.outcome.factor
    found = status if factor is None else "at least " * (status == "lower-bound") + f"{factor:.3f}"
    return f"{trial.mesh.divisions}: {found}"


def _curves(finding: Finding) -> pd.DataFrame:
    """Every state of every collapse run, on the mesh that gave its result."""
    return pd.DataFrame(
        {
            "run": run.name,
            "load_factor": state.factor,
            "deflection_mm": state.deflection,
            "edge_travel": state.travel,
            "yielded": state.yielded,
            "kinetic_over_internal_energy": state.motion,
        }
        for run in finding.runs
        if run.outcome.path
        for state in run.outcome.path.states
    )


def _result(run: Run, analysis: str) -> dict[str, Any]:
    outcome, path, mesh = run.outcome, run.outcome.path, run.mesh if run.trials else None
    common = {
        "status": outcome.status,
        "message": outcome.message,
        "mesh_divisions": mesh.divisions if mesh else None,
        "shells": len(mesh.shells) if mesh else None,
    }
    if analysis == "eigenvalue":
        return {"eigenvalue": outcome.factor, **common}
    before = [t.outcome.factor for t in run.trials if mesh and t.mesh.divisions < mesh.divisions]
    return {
        "collapse_factor": outcome.factor,
        "lower_bound": outcome.status == "lower-bound",
        **common,
        "coarse_mesh_factor": before[-1] if before else None,
        "first_yield_factor": path.first_yield if path else None,
        "deflection_mm": path.deflection_at(1.0) if path else None,
    }
