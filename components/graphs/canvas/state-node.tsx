import { Handle, Position, useConnection, type Node, type NodeProps } from "@xyflow/react";
import clsx from "clsx";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Box } from "./layout";
import { useMarks } from "./marks";
import { StateCard } from "./state-card";

export type StateNodeType = Node<{ box: Box }, "state">;

export function StateNode({ id, data: { box } }: NodeProps<StateNodeType>): ReactNode {
  const { onConnect, selected } = useMarks();
  const isDropTarget = useConnection(({ toNode, isValid }) => isValid === true && toNode?.id === id);
  const canLeave = Boolean(onConnect && box.state && !box.state.isTerminal);

  return (
    <div className="group size-full">
      {box.state ? (
        <StateCard box={box} state={box.state} isDropTarget={isDropTarget} />
      ) : (
        <MissingState name={box.name} />
      )}
      <Handle
        type="target"
        position={Position.Top}
        isConnectable={Boolean(onConnect && box.name)}
        isConnectableStart={false}
        className="graph-landing"
      />
      <Handle
        type="source"
        position={Position.Bottom}
        isConnectable={canLeave}
        title={canLeave ? "Drag to a state to add an exit" : undefined}
        className={clsx(
          "graph-port",
          canLeave && "group-hover:opacity-100",
          canLeave && selected === box.state ? "opacity-100" : "opacity-0",
        )}
      >
        <Plus className="pointer-events-none size-3" strokeWidth={3} />
      </Handle>
    </div>
  );
}

function MissingState({ name }: { name: string }): ReactNode {
  return (
    <p className="flex size-full flex-col items-center justify-center rounded-xl border border-dashed border-danger bg-sunken px-3 text-danger">
      <span className="max-w-full truncate font-semibold">{name}</span>
      <span className="text-xs">There is no such state</span>
    </p>
  );
}
