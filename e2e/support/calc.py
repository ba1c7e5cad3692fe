"""Drives headless LibreOffice Calc. Reads a JSON list of steps, and prints what the reading ones give."""
import json
import os
import subprocess
import sys
import time
import timeit

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def options(**named):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in named.items())


def url(path):
    return uno.systemPathToFileUrl(os.path.abspath(path))


class Calc:
    def __init__(self, context):
        self.make = lambda name: context.ServiceManager.createInstanceWithContext(name, context)
        self.desktop = self.make("com.sun.star.frame.Desktop")
        self.document = None

    def cells(self, address):
        sheet, cells = address.split("!")
        return self.document.Sheets.getByName(sheet).getCellRangeByName(cells)

    def open(self, path):
        if self.document:
            self.document.close(True)
        self.document = self.desktop.loadComponentFromURL(url(path) if path else "private:factory/scalc", "_blank", 0, options(Hidden=True))

    def save(self, path, kind):
        self.document.storeToURL(url(path), options(FilterName=kind))

    def picture(self, sheet, path):
        cursor = self.document.Sheets.getByName(sheet).createCursor()
        cursor.gotoEndOfUsedArea(False)
        area = self.cells(f"{sheet}!A1:G{max(80, cursor.RangeAddress.EndRow + 45)}")
        selection = uno.Any("[]com.sun.star.beans.PropertyValue", options(Selection=area))
        self.document.storeToURL(url(path), options(FilterName="calc_pdf_Export", FilterData=selection))

    def write(self, address, rows):
        self.cells(address).setFormulaArray(tuple(tuple(str(cell) for cell in row) for row in rows))

    def enter(self, address, formula):
        self.cells(address).setArrayFormula(formula)

    def recalculate(self):
        self.document.calculateAll()

    def recalculation(self, count):
        """The median seconds of so many, for the benchmarks."""
        seconds = sorted(timeit.repeat(self.recalculate, number=1, repeat=count))[count // 2]
        assert not any(self.errors())
        return seconds

    def read(self, address):
        return self.cells(address).getDataArray()

    def shown(self, address):
        return self.cells(address).getString()

    def errors(self):
        return [sheet.queryFormulaCells(4).RangeAddressesAsString for sheet in self.document.Sheets]

    def plotted(self, sheet, index):
        chart = self.document.Sheets.getByName(sheet).Charts.getByIndex(index).EmbeddedObject
        series = chart.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries[0]
        return {data.Values.Role: data.Values.Data for data in series.DataSequences}

    def wizard(self):
        listed = self.make("com.sun.star.sheet.FunctionDescriptions")
        entries = [{field.Name: field.Value for field in listed.getByIndex(i)} for i in range(listed.Count)]
        return {entry["Name"]: [entry["Description"], [[a.Name, a.Description] for a in entry["Arguments"]]]
                for entry in entries if entry["Name"] == "HQR" or entry["Name"].startswith(("QMC.", "SIM."))}


def connect(address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    sys.exit("LibreOffice did not start.")


pipe = f"pipe,name=hqr{os.getpid()};urp;"
office = subprocess.Popen(["soffice", "--headless", "--norestore", f"--accept={pipe}"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
calc = Calc(connect(pipe))
try:
    results = [getattr(calc, name)(*arguments) for name, *arguments in json.load(sys.stdin)]
    print(json.dumps([result for result in results if result is not None]))
finally:
    if calc.document:
        calc.document.close(True)
    calc.desktop.terminate()
    office.wait(60)
