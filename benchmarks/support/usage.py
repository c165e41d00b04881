"""The processor time and the memory that other processes take."""

import threading
from contextlib import contextmanager

import psutil


@contextmanager
def usage_of(processes):
    """For each name: resident MB before the block, the most above that, and processor seconds."""
    watched = {name: psutil.Process(process.pid) for name, process in processes.items()}
    idle = {name: process.memory_info().rss for name, process in watched.items()}
    spent = {name: _cpu_seconds(process) for name, process in watched.items()}
    peaks, figures, stop = dict(idle), {}, threading.Event()

    def watch():
        while not stop.wait(0.02):
            for name, process in watched.items():
                peaks[name] = max(peaks[name], process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield figures
    finally:
        stop.set()
    for name, process in watched.items():
        figures[name] = {
            "idle MB": round(idle[name] / 2**20),
            "more MB": round((peaks[name] - idle[name]) / 2**20),
            "CPU s": round(_cpu_seconds(process) - spent[name], 1),
        }


def _cpu_seconds(process):
    times = process.cpu_times()
    return times.user + times.system
