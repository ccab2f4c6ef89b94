"""Which map and servers the user has turned on. All are off at first."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QSettings

from engine.streets.extract import ATTRIBUTION
from importers.services.web import address_fault


@dataclass(frozen=True)
class Choice:
    """An address is kept while its service is off."""

    map_file: str = ""
    use_servers: bool = False
    car_server: str = ""
    foot_server: str = ""
    use_tiles: bool = False
    tile_url: str = ""
    tile_credit: str = ATTRIBUTION

    @classmethod
    def load(cls, settings: QSettings) -> "Choice":
        def text(key: str, default: str = "") -> str:
            return str(settings.value(f"streets/{key}", default, str))

        return cls(
            map_file=text("map_file"),
            use_servers=text("use_servers") == "true",
            car_server=text("car_server"),
            foot_server=text("foot_server"),
            use_tiles=text("use_tiles") == "true",
            tile_url=text("tile_url"),
            tile_credit=text("tile_credit", ATTRIBUTION),
        )

    def save(self, settings: QSettings) -> None:
        settings.setValue("streets/map_file", self.map_file)
        settings.setValue("streets/use_servers", self.use_servers)
        settings.setValue("streets/car_server", self.car_server)
        settings.setValue("streets/foot_server", self.foot_server)
        settings.setValue("streets/use_tiles", self.use_tiles)
        settings.setValue("streets/tile_url", self.tile_url)
        settings.setValue("streets/tile_credit", self.tile_credit)

    @property
    def servers(self) -> tuple[str, str]:
        return (self.car_server, self.foot_server) if self.use_servers else ("", "")

    def fault(self) -> str:
        """What keeps it from being used, if anything."""
        if self.map_file and not Path(self.map_file).is_file():
            return "There is no such street map file."
        if self.use_servers and not any(self.servers):
            return "Give the address of at least one routing server."
        for mode, url in zip(("driving", "walking"), self.servers, strict=True):
            if url and (fault := address_fault(url)):
                return f"The server for {mode} cannot be used: {fault}."
        has_fields = all(f"{{{n}}}" in self.tile_url for n in "zxy")
        if self.use_tiles and (address_fault(self.tile_url) or not has_fields):
            return "The tiles' address must look like https://server/{z}/{x}/{y}.png."
        if self.use_tiles and not self.tile_credit:
            return "Give the credit that the tiles' maker asks for."
        return ""
