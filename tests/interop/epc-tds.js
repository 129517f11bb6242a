// SPDX-License-Identifier: GPL-2.0
'use strict';
const assert = require('assert');
const { execFileSync } = require('child_process');
const tds = require('epc-tds');

let seed = 1;
const below = (n) => (seed = seed * 48271 % 2147483647) % n;
const pick = (from, count) => Array.from({ length: count }, () => from[below(from.length)]).join('');
const digits = (count) => pick('0123456789', count);
const number = (most) => `${1 + below(9)}${digits(below(most))}`;
// Marks are left out: epc-tds neither escapes them nor allows a dot.
const text = (most) => pick('ABCXYZabcxyz0189', 1 + below(most));

// What follows a company prefix of n digits. epc-tds holds numbers in 53 bits.
const schemes = {
	'sgtin-96': (n) => `${digits(13 - n)}.${number(11)}`,
	'sgtin-198': (n) => `${digits(13 - n)}.${text(20)}`,
	'sscc-96': (n) => digits(17 - n),
	'sgln-96': (n) => `${digits(12 - n)}.${number(12)}`,
	'sgln-195': (n) => `${digits(12 - n)}.${text(20)}`,
	'grai-96': (n) => `${digits(12 - n)}.${number(11)}`,
	'grai-170': (n) => `${digits(12 - n)}.${text(16)}`,
	'giai-96': () => number(12),
	'giai-202': (n) => text(30 - n),
};

const uris = [];
for (let i = 0; i < 210; i++) {
	const n = 6 + i % 7;

	for (const [name, rest] of Object.entries(schemes))
		uris.push(`urn:epc:tag:${name}:${below(8)}.${digits(n)}.${rest(n)}`);
	uris.push(`urn:epc:tag:gid-96:${number(8)}.${number(7)}.${number(10)}`);
}

const rfidctl = (args, lines = []) => execFileSync('rfidctl', [...args, '--json'],
	{ input: lines.join('\n'), encoding: 'utf8' }).trim().split('\n').map((line) => JSON.parse(line));
const bare = (hex) => hex.replace(/0+$/, '');

const encoded = rfidctl(['encode', '-'], uris);
let barcodes = 0;

assert.equal(encoded.length, uris.length);
encoded.forEach((ours, i) => {
	// It wants a 0 for a part of no digits.
	const theirs = tds.fromTagURI(uris[i].replace('..', '.0.'));

	assert.equal(bare(ours.epc), bare(theirs.toHexString()), uris[i]);
	assert.equal(ours.tag_uri, uris[i]);
	if (i >= 140 || !/sgtin-96|sscc/.test(ours.scheme))
		return;
	const key = ours.gtin ? ['--gtin', theirs.getGtin(), '--serial', theirs.getSerial()] :
		['--sscc', theirs.getSscc()];
	const options = ['--prefix-length', 12 - theirs.getPartition(), '--filter', theirs.getFilter()];

	assert.equal(rfidctl(['encode', ...key, ...options].map(String))[0].epc, ours.epc);
	barcodes++;
});
console.log(`${uris.length} URIs and ${barcodes} barcodes agree`);
