import notices from "virtual:licenses";
import { Modal } from "../ui/modal";

export function LicensesDialog({ onClose }: { onClose(): void }) {
  return (
    <Modal title="Licences" onClose={onClose}>
      {import.meta.env.MODE !== "single" && (
        <p>
          <a href="licenses.txt" target="_blank" rel="noopener">
            Open these notices as a text file
          </a>
        </p>
      )}
      <div class="licenses">
        {notices.split(/\n\s*\n/).map((paragraph, index) => (
          <p key={index}>{paragraph}</p>
        ))}
      </div>
    </Modal>
  );
}
