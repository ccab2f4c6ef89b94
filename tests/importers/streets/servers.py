"""Stand-ins for a routing server and a tile server, on this computer."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit


@contextmanager
def serving(answer):
    """`answer(path)` gives a status and a body. The server keeps each path and its headers in `asked`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append((self.path, self.headers))
            status, body = answer(self.path)
            body = body if isinstance(body, bytes) else json.dumps(body).encode()
            self.send_response(status)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.asked, server.url = [], f"http://127.0.0.1:{server.server_port}"
    server.handle_error = lambda *_: None  # a client that has given up
    thread = threading.Thread(target=server.serve_forever, args=(0.01,))
    thread.start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
        thread.join()


def metres(start, end):
    """Longer westwards than eastwards, so that a transposed matrix shows."""
    return (
        abs(end[0] - start[0]) * (55_000 if end[0] > start[0] else 80_000) + abs(end[1] - start[1]) * 111_000
    )


def osrm(km_per_hour=36, cells=10_000, distance=metres, snap=lambda point: point):
    def answer(path):
        url = urlsplit(path)
        service, _, _, coordinates = url.path.split("/")[-4:]
        points = [tuple(map(float, pair.split(","))) for pair in coordinates.split(";")]
        if len(points) < 2:
            return 400, {
                "code": "InvalidOptions",
                "message": "Number of coordinates needs to be at least two.",
            }
        if service == "route":
            line = [points[0], (points[1][0], points[0][1]), points[1]]
            return 200, {"code": "Ok", "routes": [{"geometry": {"type": "LineString", "coordinates": line}}]}
        query = parse_qs(url.query)
        sources, ends = (
            [points[int(n)] for n in query[side][0].split(";")] for side in ("sources", "destinations")
        )
        if len(sources) * len(ends) > cells:
            return 400, {"code": "TooBig", "message": "Too many table coordinates"}
        distances = [[distance(start, end) for end in ends] for start in sources]
        durations = [[cell and cell * 3.6 / km_per_hour for cell in row] for row in distances]
        waypoints = [{"location": snap(point)} for point in sources]
        return 200, {"code": "Ok", "durations": durations, "distances": distances, "sources": waypoints}

    return answer
