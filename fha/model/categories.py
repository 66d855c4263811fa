"""The qualitative probability categories, and what each authority calls them and the classes.

The terms are those of AC 25.1309-1B, of the older AC 25.1309-1A, and of АП-25.
"""

from enum import StrEnum

from fha.model.basis import DEFAULT_BASIS, Basis, built_in_basis
from fha.model.severity import Severity
from fta.foundation.text import Text


class Category(StrEnum):
    """From the rarest. Only ARMAK tells frequent from probable."""

    EXTREMELY_IMPROBABLE = "extremely-improbable"
    EXTREMELY_REMOTE = "extremely-remote"
    REMOTE = "remote"
    PROBABLE = "probable"
    FREQUENT = "frequent"


_CLASS_OF = {
    Category.EXTREMELY_IMPROBABLE: Severity.CATASTROPHIC,
    Category.EXTREMELY_REMOTE: Severity.HAZARDOUS,
    Category.REMOTE: Severity.MAJOR,
    Category.PROBABLE: Severity.MINOR,
}
_FAA_CATEGORIES = {
    Category.EXTREMELY_IMPROBABLE: Text("Extremely improbable"),
    Category.EXTREMELY_REMOTE: Text("Extremely remote"),
    Category.REMOTE: Text("Remote"),
    Category.PROBABLE: Text("Probable"),
}
_ARMAK_CATEGORIES = {
    Category.EXTREMELY_IMPROBABLE: Text("Practically improbable"),
    Category.EXTREMELY_REMOTE: Text("Extremely unlikely"),
    Category.REMOTE: Text("Unlikely"),
    Category.PROBABLE: Text("Moderately probable"),
    Category.FREQUENT: Text("Frequent"),
}
_ARMAK_CLASSES = {
    Severity.CATASTROPHIC: Text("Catastrophic situation"),
    Severity.HAZARDOUS: Text("Emergency situation"),
    Severity.MAJOR: Text("Complex situation"),
    Severity.MINOR: Text("Complication of flight conditions"),
}


def category_of(per_hour: float, basis: Basis) -> Category:
    """The category of the worst class whose objective the figure meets.

    A basis that leaves a class out has no whole scale, so that of transport aircraft is used.
    """
    whole = all(severity in basis.classes for severity in _CLASS_OF.values())
    classes = (basis if whole else built_in_basis(DEFAULT_BASIS)).classes
    above_all = Category.FREQUENT if basis.terms == "armak" else Category.PROBABLE
    for category, severity in _CLASS_OF.items():
        if per_hour <= classes[severity].objective:
            return category
    return above_all


def category_term(category: Category, basis: Basis) -> Text:
    return (_ARMAK_CATEGORIES if basis.terms == "armak" else _FAA_CATEGORIES)[category]


def older_faa_term(category: Category) -> Text:
    """The term of AC 25.1309-1A, which has one category between probable and the rarest."""
    if category in (Category.EXTREMELY_REMOTE, Category.REMOTE):
        return Text("Improbable")
    return _FAA_CATEGORIES[category]


def class_term(severity: Severity, basis: Basis) -> Text:
    return _ARMAK_CLASSES.get(severity, severity.text) if basis.terms == "armak" else severity.text
