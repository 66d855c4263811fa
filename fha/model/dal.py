"""Development assurance levels."""

from enum import StrEnum

# Russian documents print the Latin levels, and typists use the Cyrillic letters that look alike.
_LOOKALIKES = str.maketrans("АВСЕ", "ABCE")


class Dal(StrEnum):
    """From the most rigorous to none at all."""

    A = "A"
    B = "B"
    C = "C"
    D = "D"
    E = "E"

    @classmethod
    def _missing_(cls, value: object) -> "Dal | None":
        return cls.__members__.get(str(value).upper().translate(_LOOKALIKES))

    def at_least(self, other: "Dal") -> bool:
        """Whether this level is ``other`` or a more rigorous one."""
        return self.value <= other.value
