// SPDX-License-Identifier: GPL-2.0
// client.js SOCKET DUMP PROTOCOL...: a conversation for each protocol, encoded and decoded by
// llrpjs. DUMP gets every message, in the form that text2pcap reads.
'use strict';

const assert = require('assert');
const fs = require('fs');
const { LLRPClient, LLRPCore } = require('llrpjs');

const [path, dump, ...protocols] = process.argv.slice(2);
const EPC = '3034F4E4E40C0E4000000001';
const PATIENCE_MS = 180000;

const reader = new LLRPClient({ path });
const inbox = [];
let nextId = 1;

// What may be repeated comes as an object if there is only one.
const list = value => [].concat(value ?? []);

function note(direction, bytes) {
	fs.appendFileSync(dump, `${direction} 000000 ${bytes.toString('hex').replace(/../g, '$& ')}\n`);
}

// llrpjs takes one message from each piece of input, so it is handed one at a time.
function split(socket) {
	const [deliver] = socket.listeners('data');
	let rest = Buffer.alloc(0);

	socket.removeAllListeners('data').on('data', piece => {
		rest = Buffer.concat([rest, piece]);
		while (rest.length >= 6 && rest.length >= rest.readUInt32BE(2)) {
			const message = Buffer.from(rest.subarray(0, rest.readUInt32BE(2)));

			rest = rest.subarray(message.length);
			note('O', message);
			deliver(message);
		}
	});
}

async function send(type, data = {}) {
	const message = new LLRPCore[type]({ id: nextId, data });

	note('I', message.encode().getBuffer());
	await reader.send(message);
	return nextId++;
}

// The first thing that pick() makes of a message. That message is then used up.
async function receive(what, pick) {
	for (const end = Date.now() + PATIENCE_MS; Date.now() < end;) {
		const index = inbox.findIndex(pick);

		if (index >= 0)
			return pick(inbox.splice(index, 1)[0]);
		assert(reader.socketWritable, 'the guest has stopped');
		await new Promise(resolve => setTimeout(resolve, 10));
	}
	throw new Error(`no ${what} among ${JSON.stringify(inbox.slice(-5))}`);
}

// Not transact(), which loops for ever if a report comes before the reply.
async function ask(type, data, status = 'M_Success') {
	const id = await send(type, data);
	const reply = await receive(`reply to ${type}`, message => message.id === id && message);

	assert.equal(reply.data.LLRPStatus.StatusCode, status, JSON.stringify(reply));
	return reply.data;
}

const event = name => receive(name, message => message.data.ReaderEventNotificationData?.[name]);
const record = (what, fits) =>
	receive(what, message => list(message.data.TagReportData).find(fits));

function rospec(power) {
	const selector = ['ROSpecID', 'SpecIndex', 'InventoryParameterSpecID', 'AntennaID',
		'ChannelIndex', 'PeakRSSI', 'FirstSeenTimestamp', 'LastSeenTimestamp', 'TagSeenCount',
		'AccessSpecID'].map(name => [`Enable${name}`, true]);

	return {
		ROSpecID: 5, Priority: 0, CurrentState: 'Disabled',
		ROBoundarySpec: {
			ROSpecStartTrigger: { ROSpecStartTriggerType: 'Null' },
			ROSpecStopTrigger: { ROSpecStopTriggerType: 'Null', DurationTriggerValue: 0 },
		},
		AISpec: {
			AntennaIDs: [0],
			AISpecStopTrigger: { AISpecStopTriggerType: 'Null', DurationTrigger: 0 },
			InventoryParameterSpec: {
				InventoryParameterSpecID: 9, ProtocolID: 'EPCGlobalClass1Gen2',
				AntennaConfiguration: {
					AntennaID: 0,
					RFTransmitter: { HopTableID: 1, ChannelIndex: 1, TransmitPower: power },
				},
			},
		},
		ROReportSpec: {
			ROReportTrigger: 'Upon_N_Tags_Or_End_Of_ROSpec', N: 1,
			TagReportContentSelector: {
				...Object.fromEntries(selector),
				C1G2EPCMemorySelector: { EnableCRC: true, EnablePCBits: true },
			},
		},
	};
}

// Runs one OpSpec once, and returns the record with its result.
async function access(kind, op) {
	await ask('ADD_ACCESSSPEC', {
		AccessSpec: {
			AccessSpecID: 6, AntennaID: 0, ProtocolID: 'EPCGlobalClass1Gen2',
			CurrentState: 'Disabled', ROSpecID: 5,
			AccessSpecStopTrigger: {
				AccessSpecStopTrigger: 'Operation_Count', OperationCountValue: 1,
			},
			AccessCommand: {
				C1G2TagSpec: {
					C1G2TargetTag: {
						MB: 1, Match: true, Pointer: 32, TagMask: 'FFFF', TagData: '3034',
					},
				},
				[kind]: { OpSpecID: 3, AccessPassword: 0, MB: 3, ...op },
			},
		},
	});
	assert.equal((await ask('GET_ACCESSSPECS')).AccessSpec.AccessSpecID, 6);
	await ask('ENABLE_ACCESSSPEC', { AccessSpecID: 6 });
	const found = await record(`result of ${kind}`, tag => tag[`${kind}OpSpecResult`]);

	assert.equal(found.AccessSpecID.AccessSpecID, 6);
	assert.equal(found[`${kind}OpSpecResult`].Result, 'Success');
	return found[`${kind}OpSpecResult`];
}

async function converse() {
	assert.equal((await event('ConnectionAttemptEvent')).Status, 'Success');

	const capabilities = await ask('GET_READER_CAPABILITIES', { RequestedData: 'All' });
	const general = capabilities.GeneralDeviceCapabilities;
	const band = capabilities.RegulatoryCapabilities.UHFBandCapabilities;
	const powers = list(band.TransmitPowerLevelTableEntry);

	assert(powers.length > 1);
	powers.forEach((entry, i) => assert.deepEqual(entry, {
		Index: i + 1, TransmitPowerValue: powers[0].TransmitPowerValue + 100 * i,
	}));

	await ask('SET_READER_CONFIG', {
		ResetToFactoryDefault: true,
		KeepaliveSpec: { KeepaliveTriggerType: 'Periodic', PeriodicTriggerValue: 500 },
		ReaderEventNotificationSpec: {
			EventNotificationState: ['ROSpec_Event', 'AISpec_Event'].map(
				EventType => ({ EventType, NotificationState: true })),
		},
	});
	const config = await ask('GET_READER_CONFIG',
		{ AntennaID: 0, RequestedData: 'All', GPIPortNum: 0, GPOPortNum: 0 });

	assert.equal(list(config.AntennaProperties).length, general.MaxNumberOfAntennaSupported);
	assert.equal(list(config.AntennaProperties)[0].AntennaConnected, true);
	assert.match(config.Identification.ReaderID, /^[0-9A-F]{16}$/i);
	assert.equal(config.KeepaliveSpec.PeriodicTriggerValue, 500);

	const refusal = await ask('ADD_ROSPEC', { ROSpec: rospec(999) }, 'M_ParameterError');

	assert.equal(refusal.LLRPStatus.ParameterError.ErrorCode, 'A_OutOfRange');
	await ask('ADD_ROSPEC', { ROSpec: rospec(powers.length - 1) });
	await ask('ENABLE_ROSPEC', { ROSpecID: 5 });
	await ask('START_ROSPEC', { ROSpecID: 5 });
	assert.equal((await event('ROSpecEvent')).EventType, 'Start_Of_ROSpec');
	assert.equal((await ask('GET_ROSPECS')).ROSpec.CurrentState, 'Active');

	const tag = await record('tag', () => true);

	assert.equal(tag.EPC_96.EPC, EPC);
	assert.equal(tag.ROSpecID.ROSpecID, 5);
	assert.equal(tag.InventoryParameterSpecID.InventoryParameterSpecID, 9);
	assert.equal(tag.AntennaID.AntennaID, 1);
	assert(Math.abs(new Date(tag.FirstSeenTimestampUTC.Microseconds) - Date.now()) < PATIENCE_MS);

	assert.equal((await access('C1G2Write', { WordPointer: 1, WriteData: '1234' }))
		.NumWordsWritten, 1);
	assert.equal((await access('C1G2Read', { WordPointer: 0, WordCount: 2 })).ReadData,
		'CAFE1234');

	await receive('keepalive', message => message.type === 'KEEPALIVE');
	await ask('STOP_ROSPEC', { ROSpecID: 5 });
	assert.equal((await event('AISpecEvent')).SpecIndex, 1);
	assert.equal((await event('ROSpecEvent')).EventType, 'End_Of_ROSpec');
	inbox.length = 0;
	await ask('CLOSE_CONNECTION');
}

async function main() {
	reader.on('error', error => { throw error; });
	reader.on('message', message => inbox.push(message.toLLRPData()));
	await reader.connect();
	split(reader._tcp);
	for (const protocol of protocols) {
		await converse();
		console.log(`llrpjs: ${protocol} passed`);
	}
	await reader.disconnect();
}

main();
