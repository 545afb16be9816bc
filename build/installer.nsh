; Adds "Open in Bandwright" to the menu of each *.report.json.
!define REPORT_VERB "Software\Classes\SystemFileAssociations\.json\shell\Bandwright"

!macro customInstall
  WriteRegStr SHCTX "${REPORT_VERB}" "" "Open in Bandwright"
  WriteRegStr SHCTX "${REPORT_VERB}" "AppliesTo" 'System.FileName:~>".report.json"'
  WriteRegStr SHCTX "${REPORT_VERB}" "Icon" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}",0'
  WriteRegStr SHCTX "${REPORT_VERB}\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "${REPORT_VERB}"
!macroend
