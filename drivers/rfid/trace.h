/* SPDX-License-Identifier: GPL-2.0 */
/* Frames in and out. Payloads are left out, since they hold passwords. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM rfid

#if !defined(RFID_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define RFID_TRACE_H

#include <linux/tracepoint.h>

#include <rfid/op.h>

TRACE_EVENT(rfid_frame_in,
	    TP_PROTO(unsigned int index, const struct rfid_frame *f),
	    TP_ARGS(index, f),
	    TP_STRUCT__entry(__field(unsigned int, index)
			     __field(int, address)
			     __field(int, opcode)
			     __field(u16, len)
			     __field(u16, status)
			     __field(bool, awaited)),
	    TP_fast_assign(__entry->index = index;
			   __entry->address = f->address;
			   __entry->opcode = f->opcode;
			   __entry->len = f->len;
			   __entry->status = f->status;
			   __entry->awaited = !!f->op;),
	    TP_printk("rfid%u address=%d opcode=%d status=0x%02x len=%u awaited=%d",
		      __entry->index, __entry->address, __entry->opcode, __entry->status,
		      __entry->len, __entry->awaited)
);

TRACE_EVENT(rfid_frame_out,
	    TP_PROTO(unsigned int index, const struct rfid_op *op),
	    TP_ARGS(index, op),
	    TP_STRUCT__entry(__field(unsigned int, index)
			     __field(int, address)
			     __field(u16, opcode)
			     __field(u16, len)),
	    TP_fast_assign(__entry->index = index;
			   __entry->address = op->address;
			   __entry->opcode = op->request->opcode;
			   __entry->len = op->request->len;),
	    TP_printk("rfid%u address=%d opcode=%u len=%u",
		      __entry->index, __entry->address, __entry->opcode, __entry->len)
);

#endif /* RFID_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
