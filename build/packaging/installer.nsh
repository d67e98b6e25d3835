!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define COMMAND_FOLDER "$INSTDIR\resources\bin"
!define OPEN_WITH_KEY "Software\Classes\*\shell\Hexplain"
!define APPLICATION_KEY "Software\Classes\Applications\${APP_EXECUTABLE_FILENAME}"

; Puts the user's PATH in $0, the same without our folder in $1, and in $2 how long it is at least.
; NSIS cuts a long string short without a word, and writing that back would destroy the PATH.
!macro readUserPath
  ClearErrors
  ReadRegStr $0 HKCU Environment Path
  StrLen $2 $0
  ${If} ${Errors}
    ; A value that is missing and one that is too long give the same error.
    StrCpy $3 0
    ${Do}
      EnumRegValue $1 HKCU Environment $3
      IntOp $3 $3 + 1
      ${If} $1 == Path
        StrCpy $2 ${NSIS_MAX_STRLEN}
      ${EndIf}
    ${LoopUntil} $1 == ""
  ${EndIf}
  ${WordReplace} ";$0;" ";${COMMAND_FOLDER};" ";" "+" $1
  StrCpy $1 $1 -1 1
  ; For those two semicolons.
  IntOp $2 $2 + 2
!macroend

!macro writeUserPath value
  ${If} "${value}" == ""
    DeleteRegValue HKCU Environment Path
  ${Else}
    WriteRegExpandStr HKCU Environment Path "${value}"
  ${EndIf}
  ; So that terminals opened from now on see it.
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro addCommandToPath
  !insertmacro readUserPath
  StrLen $3 ";${COMMAND_FOLDER}"
  IntOp $2 $2 + $3
  ${If} $2 >= ${NSIS_MAX_STRLEN}
    MessageBox MB_OK|MB_ICONINFORMATION "Your PATH is too long for this installer to change safely. To use the hexplain command, add this folder to it:$\n$\n${COMMAND_FOLDER}" /SD IDOK
  ${ElseIf} $0 == $1
    StrCpy $3 $0 "" -1
    ${If} $0 == ""
      StrCpy $0 "${COMMAND_FOLDER}"
    ${ElseIf} $3 == ";"
      StrCpy $0 "$0${COMMAND_FOLDER};"
    ${Else}
      StrCpy $0 "$0;${COMMAND_FOLDER}"
    ${EndIf}
    !insertmacro writeUserPath $0
  ${EndIf}
!macroend

!macro customInstall
  WriteRegStr HKCU "${OPEN_WITH_KEY}" "" "Open with Hexplain"
  WriteRegStr HKCU "${OPEN_WITH_KEY}" "Icon" "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
  WriteRegStr HKCU "${OPEN_WITH_KEY}\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
  WriteRegStr HKCU "${APPLICATION_KEY}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'

  ; The launcher of version 0.1.0 would come first on the PATH.
  Delete "$LOCALAPPDATA\Microsoft\WindowsApps\hexplain.cmd"
  !insertmacro addCommandToPath
!macroend

!macro customUnInstall
  DeleteRegKey HKCU "${OPEN_WITH_KEY}"
  DeleteRegKey HKCU "${APPLICATION_KEY}"
  !insertmacro readUserPath
  ${If} $2 < ${NSIS_MAX_STRLEN}
  ${AndIf} $0 != $1
    !insertmacro writeUserPath $1
  ${EndIf}
!macroend
