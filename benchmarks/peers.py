"""The same work through xslope and pySLAMMER, as ratios to Quakeslope's time in the same run."""

import json
import subprocess
import sys
import time
from pathlib import Path

import pyslammer

from models.editing import with_values
from models.formats.project_file import save_project
from models.project import Project
from solvers.analysis import analyse


def compare(project: Project, adapter: Path, scratch: Path) -> None:
    # xslope has no Viggiani pile, so the comparison is of the slope without its row.
    bare = with_values(project, {("pile_rows",): (), ("records",): (), ("sliding",): None})
    bare = with_values(bare, {("stability", "slices"): 49, ("targets", "displacement"): None})
    save_project(bare, path := scratch / "bare.json")
    began = time.process_time()
    stability = analyse(bare).stability
    ours = time.process_time() - began
    assert stability is not None and stability.critical_acceleration is not None
    done = subprocess.run([sys.executable, adapter, path], capture_output=True, check=True)
    peer = json.loads(done.stdout)
    print(
        f"Both searches, CPU time: {sum(peer['seconds'].values()) / ours:.0f} times faster than "
        f"xslope. FS {stability.factor_of_safety:.4f} against {peer['factor_of_safety']:.4f}, "
        f"ky {stability.critical_acceleration:.4f} against {peer['critical_acceleration']:.4f}"
    )

    ky = stability.critical_acceleration
    given = {"sliding": {"critical_acceleration": ky}, "records": project.records}
    began = time.process_time()
    sliding = analyse(Project.model_validate(given)).sliding
    ours = time.process_time() - began
    assert sliding is not None
    began, slips = time.process_time(), []
    for record in project.records:
        part = record.components[0]
        motions = (
            pyslammer.GroundMotion(sign * record.factor * part.samples.values, part.dt)
            for sign in (1, -1)
        )
        slips.append(max(pyslammer.RigidAnalysis(ky, one).max_sliding_disp for one in motions))
    print(
        f"Rigid sliding, CPU time: {(time.process_time() - began) / ours:.0f} times faster than "
        f"pySLAMMER. Mean {sliding.design_displacement:.4f} against {sum(slips) / len(slips):.4f} m"
    )
