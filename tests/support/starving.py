"""Runs the engine out of its budget on small models, whose right answers are known."""

from fta.engine import effort
from fta.engine.diagrams import cache, refinement
from fta.engine.quantify import bounds, eliminated
from fta.engine.sets import truncation


def starver(monkeypatch):
    """No module of several gates gets its diagram, and approximations stop after some rounds."""
    build = cache.build

    def only_single_gates(circuit, own_effort):
        if len(circuit.gates) > 1:
            raise effort.OverLimitError
        return build(circuit, own_effort)

    def stop_after(rounds, eliminating=False):
        def refined(circuit, own_effort, trial):
            def limited(number, order, steps):
                if number > rounds:
                    raise effort.OverLimitError
                return trial(number, order, steps)

            return refinement.refined(circuit, own_effort, limited)

        if not eliminating:
            monkeypatch.setattr(eliminated, "plan", lambda *_: None)
        monkeypatch.setattr(cache, "build", only_single_gates)
        monkeypatch.setattr(bounds, "refined", refined)
        monkeypatch.setattr(truncation, "refined", refined)

    return stop_after
