"""Modbus devices served by pymodbus: `modbus_peer.py PORT_OR_PATH '{"UNIT": {"input": [...], "holding": [...]}}'`."""

import asyncio
import json
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer


class PrintedCoils(ModbusSequentialDataBlock):
    def setValues(self, address, values):
        print(f"coil {address} {'on' if values[0] else 'off'}", flush=True)
        super().setValues(address, values)


def device(tables):
    return ModbusSlaveContext(
        ir=ModbusSequentialDataBlock(0, tables.get("input", [0])),
        hr=ModbusSequentialDataBlock(0, tables.get("holding", [0])),
        co=PrintedCoils(0, [False] * 8),
        zero_mode=True,
    )


async def serve(where, units):
    context = ModbusServerContext({int(unit): device(tables) for unit, tables in units.items()}, single=False)
    if where.isdigit():
        address = ("127.0.0.1", int(where))
        server = ModbusTcpServer(context, address=address, allow_reuse_address=True, ignore_missing_slaves=True)
        serving = asyncio.create_task(server.serve_forever())
        await server.serving
    else:
        server = ModbusSerialServer(context, ModbusRtuFramer, port=where, baudrate=9600, ignore_missing_slaves=True)
        await server.start()
        serving = asyncio.create_task(server.serve_forever())
    print("ready", flush=True)
    await serving


asyncio.run(serve(sys.argv[1], json.loads(sys.argv[2])))
