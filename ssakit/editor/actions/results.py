"""What can be done with a finding, and what can be asked of the analysis."""

from dataclasses import replace

from fha.model.statements import is_statement
from fha.serialization.binding import clean_name
from fta.foundation.text import Text
from ssakit.editor.actions.calls import BadRequestError, Call, action, edit
from ssakit.editor.actions.looking import showing
from ssakit.editor.analysis.analyst import Analyst, short_name
from ssakit.editor.analysis.errands import Errand
from ssakit.editor.model import elements
from ssakit.editor.model.schema import written
from ssakit.editor.page.dialogs import NAME_STARTS
from ssakit.editor.page.view import View
from ssakit.editor.refusal import RefusedError


@edit
def accept(call: Call) -> View:
    acceptance, reason = call.entry().acceptance, clean_name(call.text("justification"))
    if acceptance is None:
        raise RefusedError(Text("This finding no longer stands."))
    if not is_statement(reason):
        raise RefusedError(
            Text("Give the reason itself. A pointer or a placeholder does not count.")
        )
    name = elements.free_name(call.draft, "accepted", NAME_STARTS["accepted"])
    record = written(replace(acceptance, justification=reason), keyed=True)
    notice = Text("Accepted as {name}.", name=name)
    return call.save(call.draft.changed({("accepted", name): record}), notice)


@edit
def settle(call: Call) -> View:
    choices = {str(number): choice for number, choice in enumerate(call.entry().choices)}
    if (choice := choices.get(call.text("choice"))) is None:
        raise BadRequestError("choice")
    return call.save(call.draft.changed({("reading", choice.theirs): choice.ours}))


@action
def solve(call: Call) -> View:
    path = call.path(2)
    errand = Errand(Text("The limit of {name}", name=short_name(path)), call.session.revision, path)
    return call.start(errand, Analyst.solve, path)


@edit
def use_answer(call: Call) -> View:
    errand = call.session.errands.latest
    value = errand.answer.value if errand and errand.answer else None
    if errand is None or value is None or errand.revision != call.session.revision:
        raise RefusedError(Text("The project has changed since this was asked."))
    view = call.save(call.draft.changed({errand.target: written(value)}))
    return replace(view, panel="findings")


@action
def tornado(call: Call) -> View:
    name = call.text("condition")
    call.view = showing(call.view, call.draft, ("conditions", name))
    errand = Errand(Text("What moves {subject}", subject=name), call.session.revision)
    return call.start(errand, Analyst.tornado, name)


@action
def report(call: Call) -> View:
    errand = Errand(Text("The package"), call.session.revision)
    return call.start(errand, Analyst.report, call.session.output, call.view.lang)


@action
def cancel_errand(call: Call) -> View:
    call.session.errands.cancel()
    return call.view


@action
def cancel(call: Call) -> View:
    call.session.follower.cancel()
    return call.view


@action
def calculate(call: Call) -> View:
    call.session.follower.cancel(is_cancelled=False)
    return call.view
