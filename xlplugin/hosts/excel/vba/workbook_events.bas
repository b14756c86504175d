Option Explicit

Private Sub Workbook_Open()
    If XlpluginOpened(ThisWorkbook) Then XlpluginRegisterHelp
End Sub

Private Sub Workbook_Activate()
    If XlpluginActivated(ThisWorkbook) Then XlpluginRegisterHelp
End Sub
