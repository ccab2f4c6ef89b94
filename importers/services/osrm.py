"""The user's own OSRM server, through version 1 of its HTTP API. A server has one profile, car or foot."""

import json
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit, urlunsplit
from urllib.request import Request, urlopen

import numpy as np

from engine.model.travel import Point, Ways
from engine.search.watcher import Stopped, Watcher
from engine.streets.extract import Points, km_between
from importers.findings import Finding, SourceError
from importers.services.web import USER_AGENT, address_fault

TIME_OUT = 30.0  # seconds
_BLOCK = 100  # a server takes 100 × 100 cells unless it was started with another --max-table-size


class _Refused(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(f"it answered {code}" + (f" ({message[:200]})" if message else ""))
        self.code = code


class ServerRouter:
    """With `on_route`, a route is straight until it has come in; that is then called, from a thread."""

    def __init__(self, url: str, points: Points, on_foot: bool, on_route: Callable[[], None] | None) -> None:
        self._url, self._points, self._on_foot, self._on_route = url, points, on_foot, on_route
        self._block = _BLOCK
        self._routes: dict[tuple[int, int], Sequence[Point]] = {}
        self._fetcher, self._down = ThreadPoolExecutor(1), False
        self.gap_km = np.zeros(len(points))

    def ways(self, watcher: Watcher, activity: str) -> Ways:
        if fault := address_fault(self._url):
            raise self._error(fault)
        try:
            return self._table(watcher, activity)
        except (OSError, HTTPException, _Refused) as error:
            reason = getattr(error, "reason", error)
            late = isinstance(reason, TimeoutError)
            raise self._error(f"it did not answer within {TIME_OUT:g} s" if late else str(reason)) from error
        except (ValueError, LookupError, TypeError) as error:
            raise self._error("its answer is not an OSRM table of durations and distances") from error

    def route(self, origin: int, destination: int) -> Sequence[Point]:
        leg = origin, destination
        if leg not in self._routes:
            self._routes[leg] = [(x, y) for x, y in self._points[list(leg)].tolist()]
            if origin != destination and self._on_route:
                self._fetcher.submit(self._fetch, leg)
            elif origin != destination:
                self._fetch(leg)
        return self._routes[leg]

    def _table(self, watcher: Watcher, activity: str) -> Ways:
        size = len(self._points)
        ways = Ways(np.empty((size, size), np.float32), np.empty((size, size), np.float32))
        blocks, done = [(range(size), range(size))], 0
        while blocks:
            watcher.report(done / size**2, activity)
            rows, columns = blocks.pop()
            if len(rows) > self._block:
                blocks += [(rows[self._block :], columns), (rows[: self._block], columns)]
            elif len(columns) > self._block:
                blocks += [(rows, columns[self._block :]), (rows, columns[: self._block])]
            elif self._fill(ways, rows, columns, watcher):
                done += len(rows) * len(columns)
            else:
                self._block = (max(len(rows), len(columns)) + 1) // 2
                blocks.append((rows, columns))
        np.fill_diagonal(ways.km, 0)
        np.fill_diagonal(ways.minutes, 0)
        return ways

    def _fill(self, ways: Ways, rows: range, columns: range, watcher: Watcher) -> bool:
        """False if the block is too large for the server."""
        places = list(dict.fromkeys([*rows, *columns]))
        sources, destinations = (
            ";".join(str(places.index(place)) for place in side) for side in (rows, columns)
        )
        options = f"sources={sources}&destinations={destinations}&annotations=duration,distance"
        cells = np.ix_(rows, columns)
        try:  # a table needs two coordinates
            answer = _unless_stopped(
                lambda: self._get("table", places * (1 + (len(places) < 2)), options), watcher
            )
        except _Refused as refusal:
            if refusal.code in ("TooBig", "HTTP 414") and len(rows) * len(columns) > 1:
                return False
            if refusal.code != "NoTable":
                raise
            ways.km[cells] = ways.minutes[cells] = np.inf
            return True
        seconds, metres = (
            np.array(answer[key], float).reshape(len(rows), len(columns))
            for key in ("durations", "distances")
        )
        no_way = np.isnan(seconds + metres)  # null
        ways.minutes[cells] = np.where(no_way, np.inf, seconds.clip(min=0) / 60)
        ways.km[cells] = np.where(no_way, np.inf, metres.clip(min=0) / 1000)
        for row, source in zip(rows, answer.get("sources") or (), strict=False):
            self.gap_km[row] = km_between(self._points[[row]], np.array([source["location"]], float))[0]
        return True

    def _fetch(self, leg: tuple[int, int]) -> None:
        """The line is only for drawing, so it stays straight if the server fails."""
        if self._down or not threading.main_thread().is_alive():  # the program is closing
            return
        try:
            answer = self._get("route", leg, "overview=full&geometries=geojson", TIME_OUT / 6)
            line = [(float(x), float(y)) for x, y in answer["routes"][0]["geometry"]["coordinates"]]
        except _Refused:
            return
        except (OSError, HTTPException, ValueError, LookupError, TypeError):
            self._down = True
            return
        self._routes[leg] = [self._routes[leg][0], *line, self._routes[leg][-1]]
        if self._on_route:
            self._on_route()

    def _get(self, service: str, places: Sequence[int], options: str, time_out: float | None = None) -> Any:
        base = urlsplit(self._url)
        coordinates = ";".join(f"{x:.6f},{y:.6f}" for x, y in self._points[list(places)])
        path = f"{base.path.rstrip('/')}/{service}/v1/{'foot' if self._on_foot else 'driving'}/{coordinates}"
        query = "&".join(filter(None, [base.query, options, "generate_hints=false"]))
        request = Request(urlunsplit((*base[:2], path, query, "")), headers={"User-Agent": USER_AGENT})
        try:
            with urlopen(request, timeout=time_out or TIME_OUT) as response:
                answer = json.load(response)
        except HTTPError as error:
            with error:
                answer = _refusal(error)
        if answer["code"] != "Ok":
            raise _Refused(str(answer["code"]), str(answer.get("message", "")))
        return answer

    def _error(self, cause: str) -> SourceError:
        mode = "walking" if self._on_foot else "driving"
        server = self._url.partition("?")[0]  # the query may hold a key
        return SourceError([Finding(f"The routing server for {mode}, {server}, cannot be used: {cause}.")])


def _refusal(error: HTTPError) -> dict[str, Any]:
    """OSRM explains itself in JSON; a proxy in front of it does not."""
    try:
        answer = json.load(error)
    except ValueError:
        answer = None
    return answer if isinstance(answer, dict) and "code" in answer else {"code": f"HTTP {error.code}"}


def _unless_stopped(ask: Callable[[], Any], watcher: Watcher) -> Any:
    """A request cannot be interrupted, so Stop leaves it behind."""
    answer: Future[Any] = Future()

    def run() -> None:
        try:
            answer.set_result(ask())
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    while not watcher.stop.is_set():
        if wait([answer], timeout=0.05).done:
            return answer.result()
    raise Stopped
