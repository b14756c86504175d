"""Our VBA in pyOpenVBA's interpreter."""

import itertools
import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication

_NUMBERS = itertools.count()
# xlwings' DLL, Windows and the clock. Python starts only while `Works` is set.
_DLL = """
Private Function LoadLibrary(ByVal path As String) As Long
    If Library = "" Then Library = path
    If Present = "" Or Present = path Then LoadLibrary = 1
End Function
Private Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal config As String, ByVal mode As Long) As Long
    Launch = config
    Starts = Starts + 1
    If Works Then
        Set result = New Python
    Else
        result = "Python exited"
        XLPyDLLActivateAuto = 1
    End If
End Function
"""
_STATE = "Public Library As String, Present As String, Launch As String, Override As String\n"
_STATE += "Public Starts As Long, Works As Boolean, Clock As Double\n"
_PYTHON = "Public Function CallUDF(m, f, arguments)\nCallUDF = 6\nEnd Function\n"


class Vba:
    def __init__(self, modules, replaced=()):
        """`replaced` maps what the interpreter lacks to what stands in for it."""
        self.excel = ExcelApplication()
        self.excel.add_workbook()
        for name, source in modules.items():
            for member, value in dict(replaced).items():
                source = source.replace(member, value)
            self.excel.add_module(source, name=name)

    def __call__(self, *lines):
        """Runs lines of VBA, and gives what they leave in `r`."""
        name = f"Probe{next(_NUMBERS)}"
        source = [f"Function {name}F()", "Dim r, grid(1, 1), found As Boolean", *lines, f"{name}F = r", "End Function"]
        self.excel.add_module("\n".join(source), name=name)
        return self.excel.run(f"{name}F")


def without_dll(addin):
    """A built add-in's own code, which starts a stand-in for Python through a stand-in for the DLL."""
    with ExcelFile(addin) as file:
        names = ("xlwings", "XlpluginCalling", "XlpluginCatalog", "XlpluginFunctions")
        modules = {name: re.sub(r"^Attribute .*", "", file.get_module(name), flags=re.MULTILINE) for name in names}
    modules["xlwings"] = re.sub(r".*Declare .*|#Const .*", "", modules["xlwings"]) + _DLL
    vba = Vba(
        {"State": _STATE} | modules, {'Environ("XLPLUGIN_PYTHON")': "Override", "= Now": "= Clock", "(Now": "(Clock"}
    )
    vba.excel.add_module(_PYTHON, name="Python", kind="class")
    return vba
