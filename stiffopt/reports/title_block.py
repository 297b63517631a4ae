"""What names the issue, on every sheet and drawing."""

from datetime import date

from scenarios.study import Study
from stiffopt.studies.provenance import project_name


def title_block(study: Study) -> dict[str, str]:
    """By label. What the settings don't give is empty."""
    report = study.settings.report
    return {
        "Project": project_name(study.scenario),
        "Document": report.document,
        "Revision": report.revision,
        "Date": report.date or date.today().isoformat(),
        "Prepared by": report.prepared_by,
        "Checked by": report.checked_by,
        "Approved by": report.approved_by,
    }


def title_line(study: Study) -> str:
    block = title_block(study)
    revision = block["Revision"] and f"revision {block['Revision']}"
    return ", ".join(filter(None, (block["Project"], block["Document"], revision, block["Date"])))
