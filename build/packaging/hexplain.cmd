@"%~dp0..\..\Hexplain.exe" --cli -- %*
