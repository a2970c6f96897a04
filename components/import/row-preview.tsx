import type { ReactNode } from "react";
import { LANES } from "@/components/timeline/lanes";
import { NO_VALUE } from "@/components/ui/format";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import type { TranscriptPreview } from "@/lib/runtime/calls/schema";

type Row = TranscriptPreview["rows"][number];

const seconds = (time: number | null): string => (time === null ? NO_VALUE : `${time.toFixed(2)} s`);

export function RowPreview({ preview: { rows, speakers } }: { preview: TranscriptPreview }): ReactNode {
  function speakerOf(row: Row): ReactNode {
    const is = speakers.find(({ name }) => name === row.speaker)?.is;
    if (!is || is === "skip") return <span className={is ? "line-through" : ""}>{row.speaker || NO_VALUE}</span>;
    return <span className={`font-medium ${LANES[is].color}`}>{LANES[is].label}</span>;
  }

  const columns: Column<Row>[] = [
    { header: "Speaker", width: 110, cell: speakerOf },
    { header: "Text", cell: (row) => row.text },
    { header: "Start", width: 84, align: "right", cell: (row) => seconds(row.start) },
    { header: "End", width: 92, align: "right", cell: (row) => seconds(row.end) },
  ];
  const list = { rows, error: null, hasMore: false, isLoadingMore: false, loadMore() {}, retry() {} };
  return (
    <div className="overflow-clip rounded-md border">
      <DataTable
        label="First rows"
        list={list}
        columns={columns}
        rowId={(row) => String(rows.indexOf(row))}
        empty={null}
      />
    </div>
  );
}
