import { describe, expect, it } from 'vitest';
import { readReply, stringifyLoosely } from './protocol.js';

const read = (line) => readReply(line, 7, { field: 'vols', count: 2 });

describe('readReply', () => {
  it.each([
    ['{"id": 7, "vols": [0.2, 3e-1]}', [0.2, 0.3]],
    ['\ufeff{"vols":[0.2,0.3],"error":null,"id":7}', [0.2, 0.3]],
    ['{"id":7,"vols":[NaN,-Infinity]}', [NaN, -Infinity]],
    ['{"id":7,"vols":[-nan(ind),inf]}', [NaN, Infinity]],
    ['{"id":7,"vols":["nan in z",nan]}', ['nan in z', NaN]],
    [stringifyLoosely({ id: 7, vols: Float64Array.of(NaN, -Infinity) }), [NaN, -Infinity]],
    ['{"id":7,"error":"no beta"}', undefined],
  ])('reads %s', (line, vols) => {
    expect(read(line).reply.vols).toEqual(vols);
  });

  it.each([
    'starting',
    '0.2',
    "{'id': 7, 'strikes': [1, 2]}",
    '{"id":7,"model":"sabr","params":{},"strikes":[1,2]}',
    '{"level":"error","text":"x"}',
    '{"error":"x"}',
  ])('takes %s for chatter', (line) => expect(read(line)).toBe('chatter'));

  it.each([
    ["{'id': 7, 'vols': [0.2, 0.3]}", /not JSON/],
    ['{"id":6,"vols":[0.2,0.3]}', /id 6 to the request with id 7/],
    ['{"id":7,"vols":[0.2]}', /not an array of 2/],
  ])('says what is wrong with %s', (line, message) => {
    expect(read(line).broken).toMatch(message);
  });

  it('names the missing field of a line with the right id, and tells it from a log', () => {
    expect(read('{"id":7,"prices":[1,2]}')).toEqual({
      suspect: expect.stringMatching(/without the field "vols" .*"prices".*--returns price/),
      isBare: true,
    });
    expect(read('{"id":7,"level":"info"}').isBare).toBe(false);
  });
});
