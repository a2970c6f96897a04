import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { toast } from "sonner";

interface Notice {
  title: string;
  /** Where the unsaved work is. */
  href: string;
}

/** Going to another page loses no draft, but whoever goes to try something must know that it lacks their edits. */
export function useNoticeOnLeaving(id: string, noticeFor: (id: string) => Notice | undefined): void {
  const router = useRouter();
  const notify = useEffectEvent((left: string) => {
    const notice = noticeFor(left);
    if (!notice) return;
    toast.warning(notice.title, {
      id: left,
      description: "They are kept in this tab, but not in use until you save.",
      action: { label: "Go back", onClick: () => router.push(notice.href) },
    });
  });
  useEffect(() => {
    toast.dismiss(id);
    return () => notify(id);
  }, [id]);
}
