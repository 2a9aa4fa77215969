"""Small readers and writers of RIFF and MIDI files, written from the formats' own descriptions."""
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


def read_song(data):
    """The (seconds, bytes) of each event in a strictly standard file of type 0."""
    assert struct.unpack_from(">4sIHH", data) == (b"MThd", 6, 0, 1)
    division, name, size = struct.unpack_from(">H4sI", data, 12)
    assert (name, size) == (b"MTrk", len(data) - 22)
    stream = iter(data[22:])

    def take_quantity():
        number = 0
        for _ in range(4):
            byte = next(stream)
            number = number << 7 | byte & 0x7F
            if byte < 0x80:
                return number
        raise ValueError("a quantity of five bytes")

    events, seconds, beat_s = [], 0.0, 0.5
    while not events or events[-1][1] != END[:2]:
        seconds += take_quantity() * beat_s / division
        head = bytes([next(stream), next(stream)])
        assert head[0] >= 0x80 > head[1]
        count = take_quantity() if head[0] == 0xFF else 0 if 0xC0 <= head[0] < 0xE0 else 1
        body = bytes(next(stream) for _ in range(count))
        beat_s = int.from_bytes(body, "big") / 1e6 if head == b"\xff\x51" else beat_s
        events.append((seconds, head + body))
    assert next(stream, None) is None
    return events
