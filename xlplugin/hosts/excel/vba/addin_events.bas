Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    XlpluginRegisterHelp
    For Each book In Application.Workbooks
        XlpluginOpened book
    Next book
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    XlpluginOpened Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    XlpluginActivated Wb
End Sub
