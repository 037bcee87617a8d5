import { describe, expect, it } from 'vitest';
import { readReply } from './protocol.js';

const read = (line) => readReply(line, 7, 2);

describe('readReply', () => {
  it.each([
    ['{"id": 7, "vols": [0.2, 3e-1]}', [0.2, 0.3]],
    ['\ufeff{"vols":[0.2,0.3],"error":null,"id":7}', [0.2, 0.3]],
    ['{"id":7,"vols":[NaN,-Infinity]}', [NaN, -Infinity]],
    ['{"id":7,"vols":[-nan(ind),inf]}', [NaN, Infinity]],
    ['{"id":7,"vols":[null,0.3],"reasons":["nan in z",null]}', ['nan in z', 0.3]],
    ['{"id":7,"vols":["0.2",0.3]}', ['it returned the string "0.2", not a number', 0.3]],
    ['{"id":7,"error":"no beta"}', ['it reported "no beta"', 'it reported "no beta"']],
  ])('reads %s', (line, answers) => {
    expect(read(line)).toEqual({ answers });
  });

  it.each(['starting', '0.2', "{'id': 7, 'strikes': [1, 2]}", '{"level":"error","text":"x"}'])(
    'takes %s for chatter',
    (line) => expect(read(line)).toBe('chatter'),
  );

  it.each([
    ["{'id': 7, 'vols': [0.2, 0.3]}", /not JSON/],
    ['{"id":6,"vols":[0.2,0.3]}', /id 6 to the request with id 7/],
    ['{"id":7,"vols":[0.2]}', /not an array of 2/],
  ])('says what is wrong with %s', (line, message) => {
    expect(read(line).broken).toMatch(message);
  });
});
