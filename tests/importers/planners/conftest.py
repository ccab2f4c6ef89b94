from tests.engine.planners.dock.conftest import book
from tests.importers.planners.workbooks import run_haul
from tests.ridealong.conftest import run

__all__ = ["book", "run", "run_haul"]
