import subprocess
import sys

JOB = """
import os
from pathlib import Path
from yearclass.study.fence import claim, leave_if_superseded, watch
claim(Path("results"), "first")
watch()
os.chdir("elsewhere")
leave_if_superseded()
print("went on", flush=True)
Path("../results/.run").write_text("second")
leave_if_superseded()
print("wrote late")
"""


def test_a_job_that_changes_folder_stops_only_for_a_later_run(tmp_path):
    for name in ("results", "elsewhere"):
        (tmp_path / name).mkdir()
    done = subprocess.run([sys.executable, "-c", JOB], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and done.stdout.startswith("went on\nA later run has taken over")
    assert "wrote late" not in done.stdout
