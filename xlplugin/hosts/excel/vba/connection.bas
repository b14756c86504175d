' These stand in for xlwings' own, which read a .conf sheet or file that may come with a workbook, and put the active
' workbook's folder on Python's path. Here nothing depends on any workbook.
Private Function Interpreter() As String
    Interpreter = Environ("XLPLUGIN_PYTHON")
    If Interpreter = "" Then Interpreter = XlpluginInterpreter()
End Function

Private Function XLPyCommand() As String
    XLPyCommand = """" & Interpreter() & """ " & XlpluginServerArguments()
End Function

Private Sub XLPyLoadDLL()
    If LoadLibrary(XlpluginDllFolder() & "\" & XLPyDLLName) <> 0 Then Exit Sub
    ' On another computer, XLPLUGIN_PYTHON names a plain installation or a virtual environment.
    If LoadLibrary(ParentFolder(Interpreter()) & "\" & XLPyDLLName) <> 0 Then Exit Sub
    If LoadLibrary(ParentFolder(ParentFolder(Interpreter())) & "\" & XLPyDLLName) <> 0 Then Exit Sub
    Err.Raise 1000, , XLPyDLLName & " is not in " & XlpluginDllFolder()
End Sub

' After a failure, calls fail at once until they have paused: one recalculation costs one attempt, not one a cell.
Private Function Server() As Object
    Static failure As String, lastAsked As Double, pauseDays As Double
    Dim began As Double
    began = Now
    If failure = "" Or began - lastAsked > pauseDays Then
        failure = ""
        On Error Resume Next
        Set Server = XLPy()
        If Err.Number <> 0 Then failure = " " & Err.Description
        On Error GoTo 0
        pauseDays = 10 / 86400 + 10 * (Now - began)
    End If
    lastAsked = Now
    If failure <> "" Then Err.Raise 1000, , XlpluginNotStarted() & failure
End Function

Public Function XlpluginSend(ByVal functionName As String, ByRef arguments As Variant) As Variant
    Dim python As Object
    If Not XlpluginKnows(functionName) Then Err.Raise 5
    Set python = Server()
    XlpluginSend = python.CallUDF("udfs", functionName, arguments)
End Function
