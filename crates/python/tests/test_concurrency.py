"""Pickling, process pools, Dask, the GIL and Ctrl-C."""

import multiprocessing
import pickle
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pcframe
import pytest
from dask.distributed import Client, LocalCluster


def test_objects_pickle_without_their_files():
    Path("wave.txt").write_text("".join(f"{np.sin(step / 9)}\n" for step in range(300)))
    model = pcframe.Model("frame.json")
    record = pcframe.Record("wave.txt", dt=0.01, unit="m/s2", tail=2, stated_pgv="20 kine")
    result = pcframe.run(model, record, pgv="30 kine")
    Path("frame.json").unlink()
    Path("wave.txt").unlink()
    model, record, copy = pickle.loads(pickle.dumps((model, record, result)))
    assert pcframe.run(model, record, pgv="30 kine") == result == copy and str(copy) == str(result)
    np.testing.assert_array_equal(copy.history["drift"], result.history["drift"])


def test_a_process_pool_returns_results_and_errors():
    model = pcframe.Model("frame.json")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(pcframe.run, model, "el_centro_ns").result() == pcframe.run(model, "el_centro_ns")
        with pytest.raises(pcframe.InputError, match="did you mean"):
            pool.submit(pcframe.run, model, "el_centro_n").result()


def test_a_sweep_on_a_dask_cluster():
    document, models = pcframe.read("frame.json"), []
    for ratio in np.linspace(0.01, 0.05, 4):
        document["analysis"]["damping"]["ratio"] = ratio
        models.append(pcframe.Model(document))
    shake = partial(pcframe.run, record=pcframe.Record("el_centro_ns"), pgv="50 kine", history=False)
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "scheduler_port": 0}
    with LocalCluster(**settings, dashboard_address="127.0.0.1:0") as cluster, Client(cluster) as client:
        results = client.gather(client.map(shake, models, pure=False))
    assert results == [shake(model) for model in models]
    assert len({result.base_shear_peak_N for result in results}) == 4


def endless_inputs():
    """Minutes of work."""
    document = pcframe.read("frame.json")
    document["frame"]["spans"] *= 20
    document["analysis"]["dt"] = "0.002 s"
    del document["analysis"]["duration"]
    return pcframe.Model(document), pcframe.Record(np.sin(np.arange(300_000) / 9), dt=0.01, unit="m/s2")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_from_another_thread_stops_a_run():
    """That thread can only send the signal if the run has released the GIL."""
    model, record = endless_inputs()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        pcframe.run(model, record, history=False)
    signal.signal(signal.SIGINT, previous)
    assert "built.run" in str(raised.traceback[-1].statement)


def test_an_interrupted_study_lets_go_of_its_folder():
    model, endless = endless_inputs()
    brief = pcframe.Record("el_centro_ns", window=(2, 2.5))
    study = {"name": "Interrupted", "models": [model], "records": [brief, endless]}

    def interrupt(done, total):
        if (done, total) == (1, 2):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pcframe.study(study, "out", jobs=1, progress=interrupt)
    assert not Path("out/runs.csv").exists()
    assert pcframe.study({**study, "records": [brief]}, "out").counts["completed"] == 1
