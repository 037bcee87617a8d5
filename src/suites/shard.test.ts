import { expect, it } from 'vitest';
import { parseShard, selectShard } from './shard.js';

it('gives every item to exactly one shard', () => {
  const shards = ['1/3', '2/3', '3/3'].map((text) => selectShard([...'abcde'], parseShard(text)));
  expect(shards.map((items) => items.join(''))).toEqual(['ad', 'be', 'c']);
});

it.each(['0/3', '4/3', '1/0', '2', '1.5/3', 'a/b'])('refuses the shard %s', (text) => {
  expect(() => parseShard(text)).toThrow(`--shard = "${text}": must be i/n`);
});
