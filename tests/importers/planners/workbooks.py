"""Small workbooks, and the command line to give them to."""

from pathlib import Path

import openpyxl
import pytest

from ridealong.cli import main
from tests.engine.planners.couriers.days import tables


def courier_workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for table in tables(*sheets).values():
        sheet = book.create_sheet(table.name)
        for row in table.columns, *([row[name] for name in table.columns] for row in table.rows):
            sheet.append(row)
    book.save(path)
    return path


HAUL = {
    "Loads": "Load,From,To,Pickup day,Pickup from,Pickup to,Delivery day\n=1+1,Ayr,Cork,1,22:00,02:00,2\n",
    "Trucks": "Truck,At\nT1,Ayr\n",
    "Drivers": "Driver,At\nD1,Ayr\nD2,Bath\n",
    "Places": "Place,X,Y\nAyr,0,0\nBath,500,0\nCork,900,0\nIsle,0,300\nJura,0,400\nKew,50,50\n",
    "Roads": "From,To,Km,Hours\nAyr,Bath,500,6\nBath,Cork,400,5:30\nIsle,Jura,100,2\n",
    "Settings": "Setting,Value\nDays,3\nMax crew,2\n",
}


@pytest.fixture
def run_haul(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, *words, **tables):
        files = {f"{name}.csv": text for name, text in (HAUL | tables).items() if text}
        for name, text in files.items():
            Path(name).write_text(text)
        budget = ["--iterations", "300", "--threads", "1"] * (command == "plan")
        return main([command, *files, *words, *budget]), "".join(capsys.readouterr())

    return run
