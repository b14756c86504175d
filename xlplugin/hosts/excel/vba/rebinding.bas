Option Explicit
Option Private Module

' The names of the workbooks that wait to be activated, each between bars.
Private waiting As String

' While a workbook leaves Protected View, Excel may refuse any call on it. Tells whether it was rebound now.
Public Function XlpluginOpened(ByVal book As Object) As Boolean
    Dim entry As String
    On Error GoTo later
    entry = "|" & book.Name & "|"
    If Application.ProtectedViewWindows.Count > 0 Then GoTo later
    XlpluginRebind book
    XlpluginOpened = True
    Exit Function
later:
    waiting = waiting & entry
End Function

Public Function XlpluginActivated(ByVal book As Object) As Boolean
    On Error GoTo failed
    If InStr(waiting, "|" & book.Name & "|") = 0 Then Exit Function
    waiting = Replace(waiting, "|" & book.Name & "|", "")
    XlpluginRebind book
    XlpluginActivated = True
failed:
End Function

' A bare call in a file, or one linked to another person's copy of the add-in, binds to this copy once it is re-entered.
Public Sub XlpluginRebind(ByVal book As Object)
    Dim sheet As Object, entry As Object, mode As Variant, wasSaved As Boolean, found As Boolean, fresh As String
    Dim bound As Boolean
    On Error Resume Next
    If book.IsAddin Then Exit Sub
    wasSaved = book.Saved
    bound = LinksHere(book)
    For Each sheet In book.Worksheets
        RebindSheet sheet, bound, mode
    Next sheet
    For Each entry In book.Names
        found = False
        fresh = XlpluginBare(entry.RefersTo, found)
        If found Then entry.RefersTo = fresh
    Next entry
    If Not IsEmpty(mode) Then Application.Calculation = mode
    book.Saved = wasSaved
End Sub

Private Function LinksHere(ByVal book As Object) As Boolean
    Dim link As Variant
    On Error GoTo noLinks
    For Each link In book.LinkSources(1)
        If LCase(link) = LCase(ThisWorkbook.FullName) Then LinksHere = True
    Next link
noLinks:
End Function

' Formulas are read a block at a time, and only a cell that may call us is touched.
Private Sub RebindSheet(ByVal sheet As Object, ByVal bound As Boolean, ByRef mode As Variant)
    Dim block As Object, formulas As Variant, r As Long, c As Long
    On Error GoTo noFormulas
    For Each block In sheet.UsedRange.SpecialCells(-4123).Areas
        formulas = block.Formula
        If IsArray(formulas) Then
            For r = 1 To UBound(formulas, 1)
                For c = 1 To UBound(formulas, 2)
                    If XlpluginMayCall(formulas(r, c)) Then RebindCell block.Cells(r, c), bound, mode
                Next c
            Next r
        ElseIf XlpluginMayCall(formulas) Then
            RebindCell block, bound, mode
        End If
    Next block
noFormulas:
End Sub

Private Sub RebindCell(ByVal cell As Object, ByVal bound As Boolean, ByRef mode As Variant)
    Dim old As String, fresh As String, found As Boolean
    On Error GoTo refused
    old = cell.Formula
    fresh = XlpluginBare(old, found)
    If Not found Then Exit Sub
    If fresh = old And bound And Not IsError(cell.Value2) Then Exit Sub
    If IsEmpty(mode) Then
        ' One calculation at the end, and none in a workbook that has no call of ours.
        mode = Application.Calculation
        Application.Calculation = -4135
    End If
    If Not cell.HasArray Then
        Reenter cell, fresh
    ElseIf cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
        ReenterArray cell.CurrentArray, old, fresh
    End If
    Exit Sub
refused:
    ' As a protected sheet does. The cell stays as it is, and the others go on.
    XlpluginFailed cell.Parent.Name & "!" & cell.Address & ": " & Err.Description
End Sub

Private Sub Reenter(ByVal cell As Object, ByVal fresh As String)
    Dim found As Boolean, refused As Boolean
    ' Formula2 keeps a spill. Excel before 365 lacks it.
    On Error Resume Next
    cell.Formula2 = XlpluginBare(cell.Formula2, found)
    refused = Err.Number <> 0
    On Error GoTo 0
    If refused Then cell.Formula = fresh
End Sub

' FormulaArray takes 255 characters. Replace edits, and so re-enters, a formula of any length.
Private Sub ReenterArray(ByVal block As Object, ByVal old As String, ByVal fresh As String)
    Dim spelled As Variant, spellings As String, found As Boolean
    If Len(fresh) <= 255 Then
        On Error Resume Next
        block.FormulaArray = fresh
        If Err.Number = 0 Then Exit Sub
        On Error GoTo 0
    End If
    fresh = XlpluginBare(old, found, spellings)
    For Each spelled In Split(Mid(spellings, 2), vbTab)
        block.Replace Replace(spelled, "~", "~~") & "(", OurName(spelled) & "(", 2
    Next spelled
    old = block.Cells(1, 1).Formula
    If XlpluginBare(old, found) <> old Then Err.Raise 1004, , "FormulaArray"
End Sub

' The formula with each call of ours under its bare name. `found` tells whether there was one, and `spellings` gets
' each as it stood, after a tab.
Public Function XlpluginBare(ByVal formula As String, ByRef found As Boolean, Optional ByRef spellings As String) As String
    Dim i As Long, letter As String, quote As String, word As String, done As String, ours As String
    XlpluginBare = formula
    If Not XlpluginMayCall(formula) Then Exit Function
    For i = 1 To Len(formula)
        letter = Mid(formula, i, 1)
        If quote <> "" Then
            word = word & letter
            If letter = quote Then quote = ""
        ElseIf InStr("=+-*/^&<>,;(){}%@: " & vbLf, letter) = 0 Then
            word = word & letter
            If letter = """" Or letter = "'" Then quote = letter
        Else
            If letter = "(" Then ours = OurName(word) Else ours = ""
            If ours <> "" Then
                spellings = spellings & vbTab & word
                word = ours
                found = True
            End If
            done = done & word & letter
            word = ""
        End If
    Next i
    XlpluginBare = done & word
End Function

Private Function OurName(ByVal word As String) As String
    Dim prefix As Variant, bang As Long
    bang = InStrRev(word, "!")
    If bang > 0 Then
        If Not IsOurAddin(Left(word, bang - 1)) Then Exit Function
    End If
    word = UCase(Mid(word, bang + 1))
    For Each prefix In Array("_XLUDF.", "_XLDUDF_", "ORG.XLPLUGIN.FUNCTIONS.")
        If Left(word, Len(prefix)) = prefix Then word = Mid(word, Len(prefix) + 1)
    Next prefix
    If XlpluginKnows(word) Then OurName = word
End Function

' Another file's function may have one of our names. Excel shows a link by its number only if it has lost the path.
Private Function IsOurAddin(ByVal link As String) As Boolean
    link = "\" & LCase(Replace(Replace(link, "'", ""), "/", "\"))
    IsOurAddin = Right(link, 14) = "\xlplugin.xlam" Or (Left(link, 2) = "\[" And Right(link, 1) = "]")
End Function
