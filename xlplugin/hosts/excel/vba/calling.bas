Option Explicit
Option Private Module

Private lastFailure As String

' Every wrapper comes through here.
Public Function XlpluginCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim plain() As Variant, i As Long
    On Error GoTo failed
    ReDim plain(0 To UBound(arguments))
    For i = 0 To UBound(arguments)
        If IsObject(arguments(i)) Then
            If arguments(i).Areas.Count > 1 Then Err.Raise 5, , "An argument is several ranges."
            ' Value2, because Value cuts a currency cell to four places.
            plain(i) = arguments(i).Value2
        ElseIf Not IsMissing(arguments(i)) Then
            plain(i) = arguments(i)
        End If
    Next i
    XlpluginCall = WithErrorValues(XlpluginSend(functionName, plain))
    Exit Function
failed:
    ' Never the description: Excel ranks text above every number, so a comparison with it could pass.
    lastFailure = Err.Description
    XlpluginCall = CVErr(2015)
End Function

Public Function XlpluginLastFailure() As String
    XlpluginLastFailure = lastFailure
End Function

Public Sub XlpluginFailed(ByVal why As String)
    lastFailure = why
End Sub

Private Function WithErrorValues(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = XlpluginErrorValue(result)
    ElseIf HasColumns(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                result(r, c) = XlpluginErrorValue(result(r, c))
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            result(c) = XlpluginErrorValue(result(c))
        Next c
    End If
    WithErrorValues = result
End Function

Private Function HasColumns(ByRef values As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(values, 2) >= LBound(values, 2)
End Function

' VBA source has no Unicode, so other characters are written as ~ and four hex digits.
Public Function XlpluginText(ByVal coded As String) As String
    Dim pieces() As String, i As Long
    If coded = "" Then Exit Function
    pieces = Split(coded, "~")
    For i = 1 To UBound(pieces)
        pieces(i) = ChrW(CLng("&H" & Left(pieces(i), 4))) & Mid(pieces(i), 5)
    Next i
    XlpluginText = Join(pieces, "")
End Function

Public Sub XlpluginDescribe(ByVal functionName As String, ByVal category As String, ByRef texts() As String)
    Dim described() As Variant, i As Long
    On Error GoTo failed
    ReDim described(1 To UBound(texts))
    For i = 1 To UBound(texts)
        described(i) = XlpluginText(texts(i))
    Next i
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, _
        Description:=XlpluginText(texts(0)), category:=XlpluginText(category), ArgumentDescriptions:=described
    Exit Sub
failed:
    ' The function works without its help.
    lastFailure = "MacroOptions " & functionName & ": " & Err.Description
End Sub

Public Sub XlpluginRegisterHelp()
    Dim wasAddin As Boolean, wasSaved As Boolean
    On Error Resume Next
    wasAddin = ThisWorkbook.IsAddin
    wasSaved = ThisWorkbook.Saved
    ' Excel will not describe the macros of a hidden workbook.
    Application.ScreenUpdating = False
    If wasAddin Then ThisWorkbook.IsAddin = False
    XlpluginDescribeAll
    If wasAddin Then ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = wasSaved
    Application.ScreenUpdating = True
End Sub
