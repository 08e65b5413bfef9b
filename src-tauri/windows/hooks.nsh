; The uninstaller's "Delete the application data" would take the home too, and does not say so.
!macro NSIS_HOOK_PREUNINSTALL
  ${If} $DeleteAppDataCheckboxState = 1
  ${AndIf} ${FileExists} "$LOCALAPPDATA\${BUNDLEID}\home\home.json"
    ${IfNot} ${Cmd} `MessageBox MB_YESNO|MB_ICONEXCLAMATION|MB_DEFBUTTON2 "The application data holds your accounts and their one-time codes. They can't be brought back, and you may be locked out of those services.$\n$\nErase them for good?" /SD IDNO IDYES`
      StrCpy $DeleteAppDataCheckboxState 0
    ${EndIf}
  ${EndIf}
!macroend
