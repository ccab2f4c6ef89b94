from tests.engine.planners.dock.conftest import book, problem

__all__ = ["book", "problem"]
