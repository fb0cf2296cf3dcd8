export const REPORT_FORMATS = ['html', 'pdf', 'csv', 'md', 'tex', 'svg', 'png'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const DEFAULT_FORMATS: ReportFormat[] = ['html', 'csv'];
