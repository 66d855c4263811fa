"""What the page can ask for. Each action is a function, which gives the view that follows it."""

import traceback
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fta.foundation.text import Text
from reports.language import Language
from ssakit.editor.actions import looking, results, trees, values  # noqa: F401 - they register.
from ssakit.editor.actions.calls import ACTIONS, BLIND, BadRequestError, Call
from ssakit.editor.page.view import View
from ssakit.editor.refusal import OUR_BUG, RefusedError
from ssakit.editor.session import Session


def act(session: Session, view: View, data: Mapping[str, Any]) -> View:
    """Do what ``data`` asks. A refusal comes back in the view."""
    name = data.get("action")
    if not isinstance(name, str) or name not in ACTIONS:
        raise BadRequestError("action")
    try:
        if name in BLIND and view.revision != session.revision:
            raise RefusedError(
                Text("The project was just changed elsewhere. Look at the change, and try again.")
            )
        return ACTIONS[name](Call(session, view, data))
    except RefusedError as error:
        reason = error.reason
    except BadRequestError:
        raise
    except Exception:
        traceback.print_exc()
        reason = OUR_BUG
    if name == "set":
        reason = (
            Text("Not saved: {key} = {text}.", key=data["path"][-1], text=data["text"]) + reason
        )
    return replace(view, refusal=Language(view.lang)(reason))
