import "@xyflow/react/dist/base.css";
import "./canvas.css";
import { Background, ReactFlow, type FinalConnectionState } from "@xyflow/react";
import { useMemo, type ReactNode } from "react";
import type { Sketch } from "../document/sketch";
import { CameraControls } from "./camera-controls";
import { ExitEdge, type ExitEdgeType } from "./exit-edge";
import { layOut, type Box, type Drawing } from "./layout";
import { MarksContext, type Marks } from "./marks";
import { StateNode, type StateNodeType } from "./state-node";

const NODE_TYPES = { state: StateNode };
const EDGE_TYPES = { exit: ExitEdge };

/** A graph as a picture that can be panned and zoomed. It fills a flex column. */
export default function GraphCanvas({ sketch, ...marks }: Marks & { sketch: Sketch }): ReactNode {
  const { density, selected, current, onSelect, onConnect } = marks;
  const drawing = useMemo(() => layOut(sketch, density), [sketch, density]);
  const { nodes, edges } = useMemo(() => elementsOf(drawing), [drawing]);
  const boxOf = (id: string | undefined): Box | undefined => drawing.boxes.find((box) => box.id === id);
  const focus = drawing.boxes.find(({ state }) => state && (selected ? state === selected : state.name === current));

  function select({ id, state }: Box): void {
    const arrow = state ? undefined : drawing.arrows.find(({ target }) => target === id);
    onSelect(state ?? arrow?.from, arrow?.exit);
  }

  function drop(event: MouseEvent | TouchEvent, { fromNode, toNode, isValid }: FinalConnectionState): void {
    const from = boxOf(fromNode?.id)?.state;
    const isOnPane = event.target instanceof Element && event.target.matches(".react-flow__pane");
    if (from && isValid) onConnect?.(from, boxOf(toNode?.id)?.name);
    else if (from && isOnPane) onConnect?.(from, undefined);
  }

  return (
    <MarksContext value={marks}>
      <div className="relative min-h-0 flex-1">
        <div className="absolute inset-0">
          <ReactFlow
            aria-label="Graph canvas"
            className="graph-canvas"
            nodes={nodes}
            edges={edges}
            nodeTypes={NODE_TYPES}
            edgeTypes={EDGE_TYPES}
            onNodeClick={(_, { data }) => select(data.box)}
            onPaneClick={() => onSelect(undefined)}
            onConnectEnd={drop}
            isValidConnection={({ source, target }) => source !== target}
            // Each state is a button of its own, and the layout decides where it is.
            nodesDraggable={false}
            nodesFocusable={false}
            edgesFocusable={false}
            elementsSelectable={false}
            disableKeyboardA11y
            deleteKeyCode={null}
            selectionKeyCode={null}
            panActivationKeyCode={null}
            connectOnClick={false}
            connectionDragThreshold={6}
            zoomOnDoubleClick={false}
            panOnScroll
            minZoom={0.1}
            maxZoom={1.6}
          >
            <Background gap={20} size={1.4} />
            <CameraControls drawing={drawing} focus={focus} />
          </ReactFlow>
        </div>
      </div>
    </MarksContext>
  );
}

function elementsOf({ boxes, arrows }: Drawing): { nodes: StateNodeType[]; edges: ExitEdgeType[] } {
  return {
    nodes: boxes.map((box) => {
      const { id, x, y, width, height } = box;
      // Without `measured`, every edit would take the arrows away until the states had been measured again.
      return { id, type: "state", position: { x, y }, width, height, measured: { width, height }, data: { box } };
    }),
    edges: arrows.map((arrow) => {
      const { id, source, target, from, exit } = arrow;
      return { id, type: "exit", source, target, ariaLabel: `Exit from ${from.name} to ${exit.to}`, data: { arrow } };
    }),
  };
}
