"""Tests that pip installs the whole package, and that it has the project's version number."""

import os
import pathlib
import shutil
import subprocess
import sys

import pytest

SOURCE = pathlib.Path(__file__).parents[2] / "python"


def test_pip_installs_it(tmp_path):
    for module in ("pip", "wheel"):
        if subprocess.run([sys.executable, "-c", f"import {module}"]).returncode != 0:
            pytest.skip(f"{module} is not installed")
    # pip writes build files into the source folder, so it is given a copy of that folder.
    shutil.copytree(SOURCE, tmp_path / "source")
    site = tmp_path / "site"
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index",
                    "--no-build-isolation", "--target", site, tmp_path / "source"], check=True)

    program = "import tm16xx\nwith tm16xx.Panel() as panel: print(tm16xx.__file__, panel.findings)"
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=site, text=True)
    assert printed == f"{site}/tm16xx/__init__.py []\n"
    assert (site / "tm16xx" / "py.typed").exists()
    version = subprocess.check_output([os.environ["TM16SIM"], "--version"], text=True).split()[1]
    assert (site / f"tm16xx-{version}.dist-info").exists()
