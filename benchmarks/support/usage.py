"""The processor time and the memory that other processes take."""

import threading
from contextlib import ExitStack, contextmanager

import psutil


@contextmanager
def resident_bytes(pid):
    """A list that fills with samples of a process's memory. The first is from before the block."""
    process, stop = psutil.Process(pid), threading.Event()
    samples = [process.memory_info().rss]

    def watch():
        while not stop.wait(0.02):
            samples.append(process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield samples
    finally:
        stop.set()


@contextmanager
def usage_of(processes):
    """For each name: resident MB before the block, the most above that, and processor seconds."""
    pids, figures = {name: process.pid for name, process in processes.items()}, {}
    spent = {name: _cpu_seconds(pid) for name, pid in pids.items()}
    with ExitStack() as stack:
        held = {name: stack.enter_context(resident_bytes(pid)) for name, pid in pids.items()}
        yield figures
    for name, samples in held.items():
        figures[name] = {
            "idle MB": round(samples[0] / 2**20),
            "more MB": round((max(samples) - samples[0]) / 2**20),
            "CPU s": round(_cpu_seconds(pids[name]) - spent[name], 1),
        }


def _cpu_seconds(pid):
    times = psutil.Process(pid).cpu_times()
    return times.user + times.system
