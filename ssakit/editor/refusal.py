"""An edit that is not made."""

from fta.foundation.text import Text

OUR_BUG = Text("This is a bug in ssakit, not in your files. Please report it.")


class RefusedError(Exception):
    """Nothing was changed. ``reason`` says why, and what to do."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason
