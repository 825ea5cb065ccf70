"""What the README tells a newcomer to type is what is tested."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def readme():
    return (ROOT / "README.md").read_text(encoding="utf-8")


def test_its_python_runs_from_any_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", readme(), re.S)), {})
    assert re.search(r"\d", capsys.readouterr().out), "it prints nothing of the report"


def test_ci_runs_its_test_line():
    script = (ROOT / ".ci" / "run").read_text(encoding="utf-8")
    assert re.search(r"^python3 -m venv .*pytest[^|]*", script, re.M)[0].strip() in readme()


def test_its_powershell_lines_do_what_its_sh_lines_do():
    """PowerShell 5.1 has no &&, and wants a path to begin with a dot and a backslash."""

    def in_powershell(line):
        line = line.replace("python3", "py").replace(".venv/bin/", ".\\.venv\\Scripts\\")
        first, _, rest = line.partition(" && ")
        return f"{first}; if ($?) {{ {in_powershell(rest)} }}" if rest else first

    window, tests = re.findall(r"^python3 -m venv .*", readme(), re.M)
    shown = re.findall(r"```powershell\n(.*)\n```", readme())
    assert shown == [in_powershell(window), in_powershell(tests)]
