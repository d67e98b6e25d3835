; This folder is on every user's PATH from Windows 10 on, so the installer never has to edit PATH.
!define COMMAND_FILE "$LOCALAPPDATA\Microsoft\WindowsApps\hexplain.cmd"
!define OPEN_WITH_KEY "Software\Classes\*\shell\Hexplain"
!define APPLICATION_KEY "Software\Classes\Applications\${APP_EXECUTABLE_FILENAME}"

!macro customInstall
  WriteRegStr HKCU "${OPEN_WITH_KEY}" "" "Open with Hexplain"
  WriteRegStr HKCU "${OPEN_WITH_KEY}" "Icon" "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
  WriteRegStr HKCU "${OPEN_WITH_KEY}\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
  WriteRegStr HKCU "${APPLICATION_KEY}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'

  ; The short path is ASCII, which a batch file needs.
  GetFullPathName /SHORT $1 "$INSTDIR"
  FileOpen $0 "${COMMAND_FILE}" w
  FileWrite $0 '@"$1\${APP_EXECUTABLE_FILENAME}" --cli -- %*$\r$\n'
  FileClose $0
!macroend

!macro customUnInstall
  DeleteRegKey HKCU "${OPEN_WITH_KEY}"
  DeleteRegKey HKCU "${APPLICATION_KEY}"
  Delete "${COMMAND_FILE}"
!macroend
