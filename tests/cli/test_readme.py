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
