"""Which map and servers the user has turned on. All are off at first."""

from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings

from importers.streets.extract import ATTRIBUTION
from importers.streets.web import address_fault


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
        values: dict[str, Any] = {
            field.name: settings.value(f"streets/{field.name}", field.default, type(field.default))
            for field in fields(cls)
        }
        return cls(**values)

    def save(self, settings: QSettings) -> None:
        for name, value in asdict(self).items():
            settings.setValue(f"streets/{name}", value)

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
        if self.use_tiles and (
            address_fault(self.tile_url) or not all(f"{{{n}}}" in self.tile_url for n in "zxy")
        ):
            return "The tiles' address must look like https://server/{z}/{x}/{y}.png."
        return (
            "Give the credit that the tiles' maker asks for."
            if self.use_tiles and not self.tile_credit
            else ""
        )
