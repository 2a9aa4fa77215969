"""Small helpers: a RIFF reader and writer, a MIDI writer, and two measures."""
import struct

import numpy as np

END = b"\xff\x2f\0"


def riff_chunks(data):
    """Each chunk's body by its id, in the file's order."""
    assert data[:4] == b"RIFF" and struct.unpack_from("<I", data, 4)[0] == len(data) - 8
    chunks, at = {}, 12
    while at < len(data):
        name, size = struct.unpack_from("<4sI", data, at)
        chunks[name] = data[at + 8:at + 8 + size]
        at += 8 + size + size % 2
    return chunks


def level_db(samples):
    return 10 * np.log10(np.mean(np.square(samples)) + 1e-30)


def strongest_hz(samples, rate=48000):
    spectrum = np.abs(np.fft.rfft(samples * np.hanning(len(samples))))
    return np.argmax(spectrum) * rate / len(samples)


def quantity(number):
    sevens = [number >> shift & 0x7F for shift in range(0, max(number.bit_length(), 1), 7)]
    return bytes([seven | 0x80 for seven in sevens[:0:-1]] + sevens[:1])


def tempo(beat_us):
    return b"\xff\x51\3" + beat_us.to_bytes(3, "big")


def track(*events):
    """Each event is the ticks to wait, and its bytes."""
    body = b"".join(quantity(wait) + bytes(message) for wait, message in events)
    return b"MTrk" + struct.pack(">I", len(body)) + body


def song(*tracks, kind=0, division=480):
    return b"MThd" + struct.pack(">IHHH", 6, kind, len(tracks), division) + b"".join(tracks)


def chunk(name, body):
    return name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)


def wave(*chunks):
    return chunk(b"RIFF", b"WAVE" + b"".join(chunks))
