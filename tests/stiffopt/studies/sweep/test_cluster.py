"""A real Dask cluster on loopback."""

import os
import socket
import sys

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import stiffopt
from stiffopt.studies.sweep import point

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")
pytestmark = pytest.mark.usefixtures("no_plots")

LONG = {"sweep.loads.scale": {"from": 0.5, "to": 1, "count": 12}}


def local_cluster(**options):
    return distributed.LocalCluster(
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address="127.0.0.1:0",
        protocol="tcp://",
        threads_per_worker=1,
        silence_logs=50,
        **options,
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(n_workers=2) as cluster:
        yield cluster


@pytest.fixture(scope="module")
def client(cluster):
    with distributed.Client(cluster, set_as_default=False) as client:
        yield client


def test_workers_need_no_shared_disk(scenario, tmp_path, client, monkeypatch):
    (scenario.parent / "kept.csv").write_text("panel,stiffeners,profile,confirmed\nA,7,Own,yes\n")
    (scenario.parent / "own.csv").write_text(
        "name,shape,web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm\n"
        "Own,tee,200,10,100,12\n"
    )
    settings = {"search.keep": scenario.parent / "kept.csv", "catalogue.file": "own.csv"}
    here = stiffopt.sweep(scenario, settings)

    def hide(folder):
        def refuse(event, arguments):
            if event == "open" and str(arguments[0]).startswith(folder):
                raise FileNotFoundError(arguments[0])

        sys.addaudithook(refuse)

    client.wait_for_workers(2)
    client.run(hide, str(tmp_path))
    with pytest.raises(FileNotFoundError):
        client.run(scenario.read_text)
    monkeypatch.delattr(point, "size")  # so that nothing can be run here
    there = stiffopt.sweep(scenario, settings, out=tmp_path, scheduler=client.scheduler.address)
    assert set(there.status) == {"ok"}
    assert_frame_equal(pd.DataFrame(there), pd.DataFrame(here), check_exact=True)


def test_a_worker_killed_midway_loses_no_point(scenario, client):
    client.wait_for_workers(2)
    victim = psutil.Process(min(client.run(os.getpid).values()))

    def kill(task, done, total):
        if done == 4:
            victim.kill()

    there = stiffopt.sweep(scenario, LONG, scheduler=client.scheduler.address, progress=kill)
    victim.wait(60)
    here = stiffopt.sweep(scenario, LONG)
    assert_frame_equal(pd.DataFrame(there), pd.DataFrame(here), check_exact=True)


def test_a_point_that_ends_its_workers_is_recorded(scenario, cluster, deadly_point, monkeypatch):
    monkeypatch.setattr(cluster.scheduler, "allowed_failures", 0)  # or it takes four each time
    table = stiffopt.sweep(scenario, scheduler=cluster.scheduler_address)
    assert table.status.tolist() == ["ok", "error", "ok", "ok"]


def test_one_thread_is_used_and_a_lost_scheduler_stops_the_sweep(scenario, tmp_path, monkeypatch):
    monkeypatch.setattr("stiffopt.studies.sweep.cluster.CONNECT_SECONDS", 3)
    with local_cluster(n_workers=1, processes=False) as cluster:

        def shut_down(task, done, total):
            if done == 3:
                cluster.close()

        address = cluster.scheduler_address
        with pytest.raises(stiffopt.InputError, match="scheduler was lost"):
            stiffopt.sweep(scenario, LONG, out=tmp_path, scheduler=address, progress=shut_down)
    assert 3 <= stiffopt.sweep(scenario, LONG, out=tmp_path).summary["points_reused"] < 24


def test_a_scheduler_without_workers_is_refused(scenario, monkeypatch):
    monkeypatch.setattr("stiffopt.studies.sweep.cluster.WORKERS_SECONDS", 0.2)
    with (
        local_cluster(n_workers=0) as cluster,
        pytest.raises(stiffopt.InputError, match="no worker"),
    ):
        stiffopt.sweep(scenario, scheduler=cluster.scheduler_address)


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("tcp://127.0.0.1:{}", "Cannot reach"),
        ("tpc://127.0.0.1:{}", "Cannot reach"),
        (" ", "needs an address"),
    ],
)
def test_a_scheduler_that_cannot_be_reached_is_refused(scenario, monkeypatch, form, message):
    monkeypatch.setattr("stiffopt.studies.sweep.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(stiffopt.InputError, match=message):
            stiffopt.sweep(scenario, scheduler=form.format(deaf.getsockname()[1]))


def test_a_missing_extra_is_named(scenario, client, monkeypatch):
    address = client.scheduler.address
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(stiffopt.InputError, match=r"\.\[dask\]"):
        stiffopt.sweep(scenario, scheduler=address)
