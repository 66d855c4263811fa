"""The unit of time that a basis counts in."""

from fha.model.project import Project
from fta.foundation.text import Text


def per_hour(project: Project) -> Text:
    """``per flight hour``, or ``per operating hour`` for ground equipment."""
    if project.resolved_basis().per == "operating hour":
        return Text("per operating hour")
    return Text("per flight hour")
