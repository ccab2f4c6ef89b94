"""What the routing servers and the tile server have in common."""

from urllib.parse import urlsplit

USER_AGENT = "Ridealong/0.1 (desktop route planner)"


def address_fault(url: str) -> str:
    """Why this is no web address, if it is not."""
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or any(character.isspace() for character in url):
        return "its address must look like http://server:5000"
    return "its address cannot hold a user name or password" if parts.username else ""
