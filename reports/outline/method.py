"""The method, as the reader of a report needs it."""

from collections.abc import Iterator

from fha.assessment import Assessment
from fta.foundation.text import Text
from reports.outline.blocks import Paragraph


def method(assessment: Assessment) -> Iterator[Paragraph]:
    if assessment.analysis.tops:
        yield from _of_trees(assessment)
    if assessment.conditions:
        yield Paragraph(
            Text(
                "A condition is met where its result is at most its objective, and open where it "
                "needs an analysis that is missing or does not decide it. The rules of the basis "
                "are applied to all cut sets, not only to the listed ones, and each place where "
                "a rule does not hold is a finding. A figure is shown with as many digits as "
                "keep it apart from its limit."
            ),
            Text("Verdicts"),
        )
    yield Paragraph(
        Text(
            "This report says whether the stated criteria are met by the model and data that "
            "were given. It is no certification, and the program is not a qualified tool."
        ),
        Text("Standing of this report"),
    )


def _of_trees(assessment: Assessment) -> Iterator[Paragraph]:
    yield Paragraph(
        Text(
            "Each tree is turned into a binary decision diagram, which gives its exact "
            "probability, also where an event stands in several places. Events are independent, "
            "except as a note says. Where a tree is too large to solve, a lower and an upper "
            "bound stand in place of its figure. A missing number is never taken as zero."
        ),
        Text("Logic"),
    )
    yield Paragraph(
        Text(
            "An active failure is found and repaired before the next flight, so its probability "
            "in a flight is 1 − exp(−λt), where λ is its rate and t its hours at risk. The "
            "probability of a latent failure builds up from flight to flight, until the check "
            "that follows the flight in which its interval runs out. A fixed probability holds "
            "for each flight anew."
        ),
        Text("Events"),
    )
    yield Paragraph(
        Text(
            "The tree is evaluated at the end of each flight. The average is the mean over "
            "flights, divided by the length of a flight, as in AMC 25.1309, Appendix 3. It covers "
            "the aircraft's life where one is given, and otherwise one cycle of all the checks. "
            "The worst figure is that of the worst flight. The onset figure counts only what "
            "arises during a flight, as if the condition were noticed and repaired at once."
        ),
        Text("Probability per hour"),
    )
    if any(map(assessment.analysis.solver.is_dynamic, assessment.analysis.tops)):
        yield Paragraph(
            Text(
                "Gates that depend on order, such as spares and dependencies, are solved as Markov "
                "models, flight by flight through the checks. A waiting spare fails at its rate "
                "times its dormancy factor. A trigger fails before what depends on it, and where "
                "an order is left open, the worst is taken."
            ),
            Text("Order and spares"),
        )
    if assessment.basis.per == "operating hour":
        yield Paragraph(Text("This basis counts operating hours: a flight is a period of use."))
    yield Paragraph(
        Text(
            "A minimal cut set is a smallest set of events that together cause the top event, "
            "and its order is their number. The most probable sets are listed. The rare-event "
            "sum adds up the probabilities of the sets, and is given for comparison only. The "
            "exact figures do not depend on how many sets are listed."
        ),
        Text("Cut sets"),
    )
